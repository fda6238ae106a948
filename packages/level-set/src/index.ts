export type { LevelSetOptions, SurfaceMeasures } from "./level-set.ts";
export { LevelSet } from "./level-set.ts";
export type { WillmoreFlowOptions } from "./willmore-flow.ts";
export { WillmoreFlow } from "./willmore-flow.ts";
