export type { Anisotropy } from "./complementary/anisotropy.ts";
export { CurvatureFlow } from "./complementary/curvature-flow.ts";
export type { CurvatureFlowOptions } from "./complementary/options.ts";
/** @internal */
export * from "./internal.ts";
export type { GalerkinMeasures } from "./ldg/galerkin-willmore-flow.ts";
export { GalerkinWillmoreFlow } from "./ldg/galerkin-willmore-flow.ts";
export type { GalerkinWillmoreFlowOptions } from "./ldg/options.ts";
export type { LevelSetOptions, SurfaceMeasures } from "./level-set.ts";
export { LevelSet } from "./level-set.ts";
export type { RedistancingOptions } from "./redistancing/redistancing.ts";
export { Redistancing } from "./redistancing/redistancing.ts";
export type {
  LevelSetTransportOptions,
  TransportMeasures,
} from "./transport/level-set-transport.ts";
export { LevelSetTransport } from "./transport/level-set-transport.ts";
export type { WillmoreFlowOptions } from "./willmore-flow.ts";
export { WillmoreFlow } from "./willmore-flow.ts";
