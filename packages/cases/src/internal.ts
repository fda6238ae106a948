// For Tenel's own packages, and no part of the public API.
export { checkCorners, checkNames } from "./checks.ts";
export { type Body, contains, placeBodies } from "./domain/bodies.ts";
export { checkDomain } from "./domain/check.ts";
export { checkDimension, type Located } from "./domain/check-dimension.ts";
export { fastestGiven, fluidPoints, surveyValue } from "./domain/given-values.ts";
export { describeDomain, describeProbes } from "./domain/notes.ts";
export { requirePassage } from "./domain/passage.ts";
export {
  bodySchema,
  boundariesOf,
  type DomainInput,
  domainKeys,
  itemName,
  position,
  sideSchemas,
  vector,
  velocity,
} from "./domain/schema.ts";
export { type NamedSide, sidesOf } from "./domain/sides.ts";
export * from "./domain/space.ts";
export { type Colour, colourMap } from "./drawing/colour-map.ts";
export { type Box, bottomAxis, bottomMargin, outline, sideAxis } from "./drawing/frame.ts";
export { type Content, html, type Markup } from "./drawing/html.ts";
export { curveColour, drawPlot } from "./drawing/plot.ts";
export {
  isDrawable,
  linearScale,
  type Range,
  rangeOf,
  roundOut,
  type Scale,
} from "./drawing/scale.ts";
export { brief, briefPoint, percent } from "./figures.ts";
export { componentColumns, curveOf, plotOverTime, probeCurves } from "./history-plots.ts";
export { formatPath, quote } from "./problems.ts";
export { refuse, refuseAny, refuseAt } from "./refuse.ts";
