// For Tenel's own packages, and no part of the public API.
export { airSetup } from "./air/air-setup.ts";
export { physicsOf } from "./mixture/conditions.ts";
