import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import type { Coefficient, Tensor } from "./coefficient.ts";
import {
  type CellState,
  checkedValue,
  coefficientAt,
  elementsAt,
  type FaceFlow,
  pointAt,
  type Sampled,
  sampleKernel,
  varies,
} from "./coefficient-values.ts";
import type { Velocity } from "./equation.ts";
import { type MaterialTable, materialAt } from "./materials.ts";
import type { Memory } from "./memory.ts";
import type { SideArrays, Sides } from "./sides.ts";

interface VectorSample extends CellState {
  readonly time: number;
  readonly target: KernelArray;
  readonly components: readonly Coefficient[];
  readonly normals: readonly KernelArray[];
}

/** The unknowns on a face are the mean of its cells', and so is the velocity in their materials. */
const velocityKernel = portable({ coefficientAt, elementsAt, materialAt }, (scope) => {
  return (face: number, args: VectorSample & { cells: KernelArray }): void => {
    const { components, centres, normals, cells, unknowns, materials, time, target } = args;
    const first = cells[2 * face];
    const second = cells[2 * face + 1];
    const values = unknowns.map((unknown) => (unknown[first] + unknown[second]) / 2);
    const point = scope.elementsAt(centres, face);
    const [near, far] = [first, second].map((cell) => {
      const material = scope.materialAt(materials, cell);
      return components
        .map((part) => scope.coefficientAt(part, point, time, values, material))
        .reduce((sum, part, axis) => sum + part * normals[axis][face], 0);
    });
    target[face] = (near + far) / 2;
  };
});

/** Each cell has its own drift, which therefore jumps where the diffusivity does. */
const driftKernel = portable({ coefficientAt, elementsAt, materialAt }, (scope) => {
  return (cell: number, args: VectorSample & { sides: SideArrays }): void => {
    const { components, centres, normals, sides, unknowns, materials, time, target } = args;
    const [point, values] = [scope.elementsAt(centres, cell), scope.elementsAt(unknowns, cell)];
    const material = scope.materialAt(materials, cell);
    const drift = components.map((part) =>
      scope.coefficientAt(part, point, time, values, material),
    );
    for (const start of sides.starts) {
      const face = sides.faces[start + cell];
      const along = drift.reduce((sum, part, axis) => sum + part * normals[axis][face], 0);
      target[start + cell] = along * sides.areas[start + cell];
    }
  };
});

interface CellSample {
  readonly coefficient: Coefficient;
  readonly target: DeviceArray;
}

/** Turns coefficients into arrays, and keeps those that vary up to date. */
export class Sampler {
  readonly memory: Memory;
  readonly sides: Sides;
  readonly unknowns: readonly DeviceArray[];
  readonly materials: MaterialTable<DeviceArray>;
  readonly #samples: CellSample[] = [];
  readonly #updates: ((time: number, timeStep: number) => void)[] = [];
  #sampleAll: ((time: number) => void) | undefined;
  #cellCentres: DeviceArray[] | undefined;
  #faceCentres: DeviceArray[] | undefined;
  #normals: DeviceArray[] | undefined;
  #faceCells: DeviceArray | undefined;

  constructor(
    memory: Memory,
    sides: Sides,
    unknowns: readonly DeviceArray[],
    materials: MaterialTable<DeviceArray>,
  ) {
    this.memory = memory;
    this.sides = sides;
    this.unknowns = unknowns;
    this.materials = materials;
  }

  get cellState(): CellState<DeviceArray> {
    this.#cellCentres ??= this.memory.coordinates(this.sides.mesh.cellGeometry.centroids);
    return { centres: this.#cellCentres, unknowns: this.unknowns, materials: this.materials };
  }

  /** The two cells of each face, or its one cell twice. */
  get faceCells(): DeviceArray {
    const { cells } = this.sides.mesh.faces;
    this.#faceCells ??= this.memory.integers(
      cells.map((cell, i) => (cell < 0 ? cells[i - 1] : cell)),
    );
    return this.#faceCells;
  }

  /** Freezes the coefficients for the step that starts at this time. */
  update(time: number, timeStep: number): void {
    this.#sampleAll?.(time);
    for (const update of this.#updates) update(time, timeStep);
  }

  /** Adds to the work of `update`, after all that was added before. */
  onUpdate(update: (time: number, timeStep: number) => void): void {
    this.#updates.push(update);
  }

  /** A value for each cell, from its centre. `what` names the coefficient in errors. */
  cells(what: string, coefficient: Coefficient | undefined, least?: number): Sampled<DeviceArray> {
    const { memory } = this;
    const { measures, centroids } = this.sides.mesh.cellGeometry;
    if (coefficient === undefined || coefficient === 0) return undefined;
    if (typeof coefficient !== "function") return checkedValue(what, coefficient, [], least);
    if (!varies(coefficient)) {
      return memory.reals(
        measures.map((_, cell) => checkedValue(what, coefficient, pointAt(centroids, cell), least)),
      );
    }
    const known = this.#samples.find((sample) => sample.coefficient === coefficient);
    if (known) return known.target;
    const target = memory.zeros(measures.length);
    this.#samples.push({ coefficient, target });
    this.#sampleAll ??= this.#sampling(this.#samples);
    return target;
  }

  /** The rows of a tensor in each cell. `least` bounds its diagonal. */
  tensor(what: string, tensor: Tensor, least?: number): Sampled<DeviceArray>[][] {
    const { dimension } = this.sides.mesh;
    if (tensor.length !== dimension || tensor.some((row) => row?.length !== dimension)) {
      throw new RangeError(
        `${what} must be one coefficient, or ${dimension} rows of ${dimension} on this mesh`,
      );
    }
    return tensor.map((row, a) =>
      row.map((entry, b) =>
        this.cells(`entry [${a}][${b}] of ${what}`, entry, a === b ? least : undefined),
      ),
    );
  }

  /** Makes the function that evaluates a coefficient in each cell, from the present unknowns. */
  onDemand(coefficient: Coefficient): (time: number) => DeviceArray {
    const target = this.memory.zeros(this.sides.mesh.cellCount);
    const sample = this.#sampling([{ coefficient, target }]);
    return (time) => {
      sample(time);
      return target;
    };
  }

  /** A value for each face, from its centre. */
  velocity(what: string, velocity: Velocity | undefined): FaceFlow<DeviceArray> | undefined {
    if (velocity === undefined) return undefined;
    const { memory } = this;
    const { faces, faceGeometry } = this.sides.mesh;
    if ("normalVelocity" in velocity || "flux" in velocity) {
      const isPerArea = "normalVelocity" in velocity;
      const values = isPerArea ? velocity.normalVelocity : velocity.flux;
      if (values.length === faces.count) return { values, isPerArea };
      throw new RangeError(
        `${what} has ${values.length} values; give one for each of the ${faces.count} faces`,
      );
    }
    this.#faceCentres ??= memory.coordinates(faceGeometry.centroids);
    const vector = this.#vector(what, velocity, this.#faceCentres, faces.count);
    const args = { ...vector, cells: this.faceCells };
    this.#follow(velocity, (time) =>
      memory.device.parallelFor(faces.count, velocityKernel, { ...args, time }),
    );
    return { values: args.target, isPerArea: true };
  }

  /** The flux out through each side. */
  drift(what: string, drift: readonly Coefficient[] | undefined): DeviceArray | undefined {
    if (drift === undefined) return undefined;
    const { memory } = this;
    const { mesh, length, arrays } = this.sides;
    const args = { ...this.#vector(what, drift, this.cellState.centres, length), sides: arrays };
    this.#follow(drift, (time) =>
      memory.device.parallelFor(mesh.cellCount, driftKernel, { ...args, time }),
    );
    return args.target;
  }

  #vector(
    what: string,
    components: readonly Coefficient[],
    centres: readonly DeviceArray[],
    length: number,
  ) {
    const { memory, unknowns, materials } = this;
    const { dimension, faceGeometry } = this.sides.mesh;
    if (components.length !== dimension) {
      throw new RangeError(
        `${what} has ${components.length} components; a ${dimension}D mesh needs ${dimension}`,
      );
    }
    for (const part of components) if (typeof part !== "function") checkedValue(what, part, []);
    this.#normals ??= memory.coordinates(faceGeometry.normals);
    const target = memory.zeros(length);
    return { components, centres, normals: this.#normals, unknowns, materials, target };
  }

  #sampling(samples: readonly CellSample[]): (time: number) => void {
    const { memory, sides, cellState: cells } = this;
    return (time) =>
      memory.device.parallelFor(sides.mesh.cellCount, sampleKernel, { cells, samples, time });
  }

  #follow(components: readonly Coefficient[], launch: (time: number) => void): void {
    if (components.some(varies)) this.onUpdate(launch);
    else launch(0);
  }
}
