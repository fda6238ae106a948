export type { Field, Model, ModelState, StepOptions } from "./model.ts";
