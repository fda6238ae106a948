import type { Fact } from "@tenel/cases";
import type { Device } from "@tenel/device";
import type { Model } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";

/** A closed surface of area 4π about the origin. A torus lies around the z axis. */
export type Start =
  | { readonly type: "ellipsoid"; readonly semiAxes: readonly [number, number, number] }
  | { readonly type: "torus"; readonly majorRadius: number; readonly minorRadius: number }
  | { readonly type: "surface"; readonly mesh: Mesh };

/** What to relax, at area 4π and κ = 1. */
export interface Request {
  readonly start: Start;
  /** Of the start: its volume, and its signed distance, which is negative inside. */
  readonly volume: number;
  readonly distance: (x: number, y: number, z: number) => number;
  /** Half the sides of a box about the origin that the membrane is expected to stay in. */
  readonly reach: readonly [number, number, number];
  /** The length of a grid cell or of an element. Each method has its own default. */
  readonly spacing?: number;
  /** ε of a phase field's profile, tanh(d / √2ε). */
  readonly interfaceWidth?: number;
  readonly spontaneousCurvature: number;
}

/** Of the sharp surface, whatever stands for it in a method. */
export interface Measures {
  readonly area: number;
  readonly volume: number;
  /** ½ ∫ (k₁ + k₂ − C)² dA. */
  readonly energy: number;
}

/** The gradient flow of the energy at the start's area and volume, with a mobility of 1. */
export interface Membrane {
  readonly model: Model;
  measure(): Promise<Measures>;
  /** Closed, of triangles that face outwards. */
  surface(): Promise<Mesh>;
}

export interface MethodPlan {
  readonly facts: Readonly<Record<string, Fact>>;
  readonly bytes: number;
  /** Two parts of the membrane that come closer than this cannot be told apart. */
  readonly leastGap: number;
  /** Half the sides of the box that the membrane must stay in, if there is one. */
  readonly walls?: readonly number[];
  start(device: Device): Membrane | Promise<Membrane>;
}

/** Sizes up a request without large allocations. Refuses it with a `VesicleError`. */
export type RelaxationMethod = (request: Request) => MethodPlan;
