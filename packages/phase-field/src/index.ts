export { requireResolvedInterface } from "./interface-width.ts";
