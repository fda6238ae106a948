import {
  type Device,
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  type Precision,
  portable,
  type Resource,
} from "@tenel/device";
import type { HostMatrix } from "../matrices/host-matrix.ts";
import { forEachSlot, type KernelStorage, oneRowAtATime, Storage } from "../matrices/storage.ts";

export interface Triangle {
  readonly side: "lower" | "upper";
  /** Without the diagonal. */
  readonly entries: HostMatrix;
  readonly diagonal: Float64Array;
}

/** `count` indices, each of which takes `span` rows, from place `first` of the order on. */
interface Stage {
  first: number;
  count: number;
  span: number;
}

interface Sweep extends Omit<Stage, "count"> {
  readonly matrix: KernelStorage;
  readonly order: KernelArray;
  readonly reciprocals: KernelArray;
  readonly b: KernelArray;
  readonly x: KernelArray;
}

const substitute = portable({ forEachSlot }, ({ forEachSlot }) => {
  return (index: number, { matrix, order, reciprocals, b, x, first, span }: Sweep): void => {
    for (let taken = 0; taken < span; taken++) {
      const row = order[first + index * span + taken];
      let sum = b[row];
      forEachSlot(matrix, row, (slot) => {
        sum -= matrix.values[slot] * x[matrix.columnIndices[slot]];
      });
      x[row] = sum * reciprocals[row];
    }
  };
});

/** Solves with a sparse triangle on the device. The result does not depend on the schedule. */
export class Substitution implements Resource {
  readonly #arrays: { matrix: Storage; order: DeviceArray; reciprocals: DeviceArray };
  readonly #stages: readonly Stage[];
  readonly #owner = new Owner();

  constructor(device: Device, precision: Precision, triangle: Triangle) {
    const { order, stages } = schedule(triangle, device);
    const reciprocals = triangle.diagonal.map((value) => 1 / value);
    this.#stages = stages;
    this.#arrays = {
      matrix: this.#owner.own(Storage.upload(device, precision, triangle.entries)),
      order: this.#owner.own(device.upload("i32", order)),
      reciprocals: this.#owner.own(device.upload(precision, reciprocals)),
    };
  }

  /** x may be b. */
  solve(b: DeviceArray, x: DeviceArray): void {
    for (const { first, count, span } of this.#stages) {
      const args = { ...this.#arrays, b, x, first: int(first), span: int(span) };
      x.device.parallelFor(count, substitute, args, oneRowAtATime);
    }
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

/**
 * Rows of one level depend only on earlier levels, and share a launch. Levels too narrow to be
 * worth one are run together by a single index. A few threads gain less from levels than they lose
 * by jumping through memory, so they take the rows in their own order.
 */
function schedule(triangle: Triangle, device: Device): { order: Int32Array; stages: Stage[] } {
  const { rows, offsets, columnIndices } = triangle.entries;
  const isGpu = device.backend === "webgpu";
  const natural = new Int32Array(rows).map((_, at) => at);
  if (triangle.side === "upper") natural.reverse();
  if (!isGpu && device.threads <= 4) {
    return { order: natural, stages: [{ first: 0, count: 1, span: rows }] };
  }
  const levels = new Int32Array(rows);
  const starts = [0];
  for (const row of natural) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      levels[row] = Math.max(levels[row], levels[columnIndices[entry]] + 1);
    }
    starts[levels[row] + 1] = (starts[levels[row] + 1] ?? 0) + 1;
  }
  const stages: Stage[] = [];
  for (let level = 1; level < starts.length; level++) {
    const [first, width, last] = [starts[level - 1], starts[level], stages.at(-1)];
    if (width >= (isGpu ? 16 : 512)) stages.push({ first, count: width, span: 1 });
    else if (last?.count === 1 && last.span < 4096) last.span += width;
    else stages.push({ first, count: 1, span: width });
    starts[level] += first;
  }
  const order = new Int32Array(rows);
  for (const row of natural) order[starts[levels[row]]++] = row;
  return { order, stages };
}
