export { porousKind } from "./kind.ts";
