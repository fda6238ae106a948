// For Tenel's own packages, and no part of the public API.
export { checkCorners, checkNames } from "./checks.ts";
export { type Colour, colourMap } from "./drawing/colour-map.ts";
export { type Box, bottomAxis, bottomMargin, outline, sideAxis } from "./drawing/frame.ts";
export { type Content, html, type Markup } from "./drawing/html.ts";
export { drawPlot } from "./drawing/plot.ts";
export {
  isDrawable,
  linearScale,
  type Range,
  rangeOf,
  roundOut,
  type Scale,
} from "./drawing/scale.ts";
export { brief, briefPoint } from "./figures.ts";
export { curveOf, plotOverTime } from "./history-plots.ts";
export { formatPath, quote } from "./problems.ts";
