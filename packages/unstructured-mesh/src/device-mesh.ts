import { type Device, type DeviceArray, Owner, type Precision } from "@tenel/device";
import { faceOffsets, loadFaces } from "./cell-faces.ts";
import { cellType } from "./cell-shapes.ts";
import { type Incidence, IncidenceBuilder, listOf } from "./incidence.ts";
import {
  type IncidenceArrays,
  measureLine,
  measurePolygon,
  measureSolid,
  measureTetrahedron,
} from "./measure-kernels.ts";
import type { Mesh } from "./mesh.ts";

/** An `Incidence` in device memory. It can be passed to a kernel as it is. */
export type DeviceIncidence = IncidenceArrays<DeviceArray<"i32">>;

/** The arrays of a mesh on a device. Each incidence is uploaded when it is first asked for. */
export class DeviceMesh {
  readonly device: Device;
  readonly mesh: Mesh;
  readonly precision: Precision;
  /** x, y and z of each point, in m. A kernel may move them. */
  readonly points: DeviceArray;
  readonly #owner = new Owner();
  readonly #uploaded = new Map<Incidence, DeviceIncidence>();
  readonly #isTetrahedral: boolean;
  #surfaces: { starts: DeviceArray; faces: DeviceIncidence } | undefined;

  constructor(device: Device, mesh: Mesh) {
    this.device = device;
    this.mesh = mesh;
    this.precision = device.choosePrecision("f64");
    this.points = this.#owner.own(device.upload(this.precision, mesh.points));
    this.#isTetrahedral = mesh.cellTypes.every((type) => type === cellType.tetrahedron);
  }

  /** As `Mesh.incidence`. */
  incidence(from: number, to: number): DeviceIncidence {
    return this.#upload(this.mesh.incidence(from, to));
  }

  /** As `Mesh.dualGraph`. */
  dualGraph(commonPoints?: number): DeviceIncidence {
    return this.#upload(this.mesh.dualGraph(commonPoints));
  }

  /** Launches a kernel that writes each cell's length, area or volume, from the current points. */
  measureCells(measures: DeviceArray): void {
    const { device } = this;
    const { cellCount, dimension } = this.mesh;
    if (measures.length !== cellCount) {
      throw new RangeError(
        `measures has ${measures.length} elements, but there are ${cellCount} cells`,
      );
    }
    const cells = this.incidence(dimension, 0);
    const views = (array: DeviceArray, length: number): DeviceArray[] =>
      Array.from({ length }, (_, start) => array.view(start));
    const corners = views(cells.connectivity, dimension + 1);
    const args = { measures, points: views(this.points, 3), cells, corners };
    const options = { vectorize: false };
    if (dimension < 3 || this.#isTetrahedral) {
      const kernel = [measureLine, measurePolygon, measureTetrahedron][dimension - 1];
      device.parallelFor(cellCount, kernel, args, options);
    } else {
      this.#surfaces ??= {
        starts: this.#owner.own(device.upload("i32", faceOffsets(this.mesh))),
        faces: this.#upload(facesOfEachCell(this.mesh)),
      };
      device.parallelFor(cellCount, measureSolid, { ...args, ...this.#surfaces }, options);
    }
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #upload(incidence: Incidence): DeviceIncidence {
    const uploaded = this.#uploaded.get(incidence) ?? {
      offsets: this.#owner.own(this.device.upload("i32", incidence.offsets)),
      connectivity: this.#owner.own(this.device.upload("i32", incidence.connectivity)),
    };
    this.#uploaded.set(incidence, uploaded);
    return uploaded;
  }
}

/** The points of the faces of one cell after another, as each cell sees them. */
function facesOfEachCell(mesh: Mesh): Incidence {
  const all = new IncidenceBuilder();
  const faces = new IncidenceBuilder();
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    loadFaces(mesh, cell, faces);
    for (let k = 0; k < faces.count; k++) all.add(listOf(faces, k));
  }
  return all.build();
}
