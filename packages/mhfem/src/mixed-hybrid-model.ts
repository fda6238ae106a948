import type { Device, Precision } from "@tenel/device";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { Budget, MixedHybridOptions } from "./equation.ts";

/** The mixed-hybrid finite element scheme for a system of `Equation`s. Fields are cell values. */
export declare class MixedHybridModel implements Model {
  constructor(device: Device, mesh: Mesh, options: MixedHybridOptions);
  readonly mesh: Mesh;
  /** Of the fields: `device.choosePrecision("f64")`. */
  readonly precision: Precision;
  readonly time: number;
  readonly steps: number;
  timeStep: number;
  readonly fieldNames: readonly string[];
  step(): Promise<void>;
  field(name: string): Field;
  /** The greatest share of a cell that advection empties in a step of the present length. */
  courantNumber(): Promise<number>;
  budget(name: string): Promise<Budget>;
  saveState(): Promise<ModelState>;
  restoreState(state: ModelState): void;
  dispose(): void;
}
