import { Reduction } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  type KernelArray,
  Owner,
  type Precision,
  portable,
  type Resource,
} from "@tenel/device";
import type { Interpolator } from "@tenel/ndarray";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";

/** Some faces of a mesh, with one array for each coordinate. */
interface Faces<Values> {
  readonly centre: readonly Values[];
  readonly normal: readonly Values[];
  /** 1 / h_E. */
  readonly inverseWidth: Values;
}

interface FlowArguments extends Faces<KernelArray> {
  readonly interpolate: Interpolator;
  readonly velocity: readonly KernelArray[];
  readonly normalVelocity: KernelArray;
}

interface WallArguments extends Faces<KernelArray> {
  readonly faces: KernelArray;
  readonly velocity: readonly Quantity[];
  readonly time: number;
  readonly normalVelocity: KernelArray;
}

interface MovingWall extends Faces<DeviceArray> {
  readonly faces: DeviceArray;
  readonly velocity: readonly Quantity[];
}

/** Stores v · n and returns |v| / h_E. A face streams 36 bytes and gathers 24 or 192 values. */
const fromFlow = (face: number, args: FlowArguments): number => {
  const { interpolate, velocity, centre, normal, inverseWidth, normalVelocity } = args;
  const [x, y, z = 0] = centre.map((along) => along[face]);
  const parts = interpolate(velocity, x, y, z);
  normalVelocity[face] = parts.reduce((sum, part, axis) => sum + part * normal[axis][face], 0);
  return Math.sqrt(parts.reduce((sum, part) => sum + part * part, 0)) * inverseWidth[face];
};

/** A wall that slides along itself carries nothing, so only v · n counts. */
const fromWall = portable(
  { quantityAt },
  ({ quantityAt }) =>
    (i: number, args: WallArguments): number => {
      const { faces, velocity, time, centre, normal, inverseWidth, normalVelocity } = args;
      const [x, y, z = 0] = centre.map((along) => along[i]);
      const across = velocity.reduce(
        (sum: number, part, axis) => sum + quantityAt(part, x, y, z, time) * normal[axis][i],
        0,
      );
      normalVelocity[faces[i]] = across;
      return Math.abs(across) * inverseWidth[i];
    },
);

/** The velocity across each face of a mesh: the flow's, or on a wall the wall's own. */
export class FaceVelocity implements Resource {
  /** Along the mesh's face normals, in m/s. */
  readonly normalVelocity: DeviceArray;
  readonly #narrowest: Float64Array;
  #agreed: Promise<void> | undefined;
  readonly #interpolate: Interpolator;
  readonly #precision: Precision;
  readonly #owner = new Owner();
  readonly #open: Faces<DeviceArray>;
  readonly #walls: MovingWall[] = [];
  readonly #largest: Reduction<"max">;
  /** The greatest |v| / h_E of the open faces, and of each moving wall. */
  readonly #rates: DeviceArray;
  readonly #rateSlots: DeviceArray[];

  /** `precision` is that of the flow's velocity; `walls` go by face group. */
  constructor(
    device: Device,
    mesh: Mesh,
    interpolate: Interpolator,
    precision: Precision,
    walls: Readonly<Record<string, readonly Quantity[]>>,
  ) {
    const { count } = mesh.faces;
    const axes = [0, 1, 2].slice(0, mesh.dimension);
    const widths = faceWidths(mesh);
    const isOpen = new Uint8Array(count).fill(1);
    const { centroids, normals } = mesh.faceGeometry;
    const upload = (faces: Int32Array, isUsed: (face: number) => number): Faces<DeviceArray> => {
      const column = (value: (face: number) => number): DeviceArray => {
        const values = new Float64Array(faces.length).map((_, i) => value(faces[i]));
        return this.#owner.own(device.upload(precision, values));
      };
      return {
        centre: axes.map((axis) => column((face) => centroids[3 * face + axis])),
        normal: axes.map((axis) => column((face) => isUsed(face) * normals[3 * face + axis])),
        inverseWidth: column((face) => isUsed(face) / widths[face]),
      };
    };
    this.#interpolate = interpolate;
    this.#precision = precision;
    this.#narrowest = Float64Array.of(widths.reduce((least, width) => Math.min(least, width)));
    try {
      for (const [name, velocity] of Object.entries(walls)) {
        const faces = wallFaces(mesh, name, velocity).filter((face) => isOpen[face]);
        for (const face of faces) isOpen[face] = 0;
        // Another rank may have faces of this wall, and all must reduce alike.
        const isAbsent = faces.length === 0 && !mesh.piece;
        if (isAbsent || velocity.every((component) => component === 0)) continue;
        this.#walls.push({
          ...upload(faces, () => 1),
          faces: this.#owner.own(device.upload("i32", faces)),
          velocity,
        });
      }
      // Wall faces get a zero normal here, which spares the kernel a branch.
      const all = new Int32Array(count).map((_, face) => face);
      this.#open = upload(all, (face) => isOpen[face]);
      this.normalVelocity = this.#owner.own(device.allocate(device.choosePrecision("f64"), count));
      this.#largest = this.#owner.own(new Reduction(device, precision, "max"));
      this.#rates = this.#owner.own(device.allocate(precision, 1 + this.#walls.length));
      this.#rateSlots = Array.from({ length: this.#rates.length }, (_, i) => this.#rates.view(i));
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** Takes the flow's velocity at a time, and returns the greatest |v| / h_E, in 1/s. */
  async update(velocity: readonly DeviceArray[], time: number): Promise<number> {
    const { normalVelocity } = this;
    const options = { precision: this.#precision };
    const open = { ...this.#open, interpolate: this.#interpolate, velocity, normalVelocity };
    await this.#largest.into(this.#rateSlots[0], normalVelocity.length, fromFlow, open, options);
    for (const [i, wall] of this.#walls.entries()) {
      const args = { ...wall, time, normalVelocity };
      await this.#largest.into(this.#rateSlots[i + 1], wall.faces.length, fromWall, args, options);
    }
    return Math.max(...(await this.#rates.read()));
  }

  /** The least h_E on any rank, in m. */
  async narrowest(): Promise<number> {
    this.#agreed ??= this.normalVelocity.device.communicator.allReduce(this.#narrowest, "min");
    await this.#agreed;
    return this.#narrowest[0];
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

/** h_E: how far the thinner of a face's cells reaches behind it, as volume over area. */
export function faceWidths(mesh: Mesh): Float64Array {
  const { cells } = mesh.faces;
  const volumes = mesh.cellGeometry.measures;
  return mesh.faceGeometry.measures.map((area, face) => {
    const second = cells[2 * face + 1];
    return Math.min(volumes[cells[2 * face]], second < 0 ? Infinity : volumes[second]) / area;
  });
}

function wallFaces(mesh: Mesh, name: string, velocity: readonly Quantity[]): Int32Array {
  const faces = mesh.faceGroups.get(name);
  if (!faces) {
    const known = [...mesh.faceGroups.keys()].join(", ") || "none";
    throw new RangeError(`the wall "${name}" is no face group of the mesh, which has ${known}`);
  }
  if (velocity.length === mesh.dimension) return faces;
  throw new RangeError(
    `the wall "${name}" needs ${mesh.dimension} velocity components, not ${velocity.length}`,
  );
}
