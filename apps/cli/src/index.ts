export type { MainOptions } from "./main.ts";
export { main } from "./main.ts";
