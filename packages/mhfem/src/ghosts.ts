import { GhostExchange, type GhostLink, Share } from "@tenel/containers";
import type { Communicator, DeviceArray } from "@tenel/device";
import type { Mesh, PieceNumbering } from "@tenel/unstructured-mesh";
import type { Memory } from "./memory.ts";

/** What an array has its values on. `boundary` stands for the boundary faces. */
export type Support = "cells" | "faces" | "boundary";

/** How the arrays of a model on one piece of a mesh hang together with those of the other ranks. */
export class Ghosts {
  readonly communicator: Communicator;
  readonly #memory: Memory;
  readonly #piece: NonNullable<Mesh["piece"]>;
  readonly #ownedCounts: Readonly<Record<Support, number>>;
  readonly #exchanges: Readonly<Record<"cells" | "faces", GhostExchange>>;
  readonly #shares = new Map<string, Share>();

  /** Nothing, for a whole mesh. */
  static of(memory: Memory, mesh: Mesh): Ghosts | undefined {
    const { piece } = mesh;
    const { rank, size } = memory.device.communicator;
    if (!piece && mesh.ownedCellCount < mesh.cellCount) {
      throw new RangeError("the mesh has ghost cells, but no links; make it with cutPiece");
    }
    if (!piece && size > 1) {
      throw new RangeError(
        `the mesh is whole, but the device has ${size} ranks; give each its piece from cutPiece, ` +
          "or use a device without a communicator",
      );
    }
    if (piece && (piece.rank !== rank || piece.size !== size)) {
      throw new RangeError(
        `the mesh is piece ${piece.rank} of ${piece.size}, but the device is rank ${rank} of ` +
          `${size}; give each rank its own piece, and a device with the job's communicator`,
      );
    }
    return piece && size > 1 ? new Ghosts(memory, mesh, piece) : undefined;
  }

  private constructor(memory: Memory, mesh: Mesh, piece: NonNullable<Mesh["piece"]>) {
    this.communicator = memory.device.communicator;
    this.#memory = memory;
    this.#piece = piece;
    const boundary = piece.boundary.wholeNumbers.length;
    this.#ownedCounts = { cells: mesh.ownedCellCount, faces: mesh.ownedFaceCount, boundary };
    this.#exchanges = { cells: this.exchangeOf("cells"), faces: this.exchangeOf("faces") };
  }

  /** For an array with `count` values on each cell or face, by default side by side. */
  links(
    on: "cells" | "faces",
    count = 1,
    at = (entity: number, k: number): number => count * entity + k,
  ): GhostLink[] {
    return this.#piece[on].links.map(({ rank, send, receive }) => {
      return { rank, send: spread(send, count, at), receive: spread(receive, count, at) };
    });
  }

  /** The model owns it. */
  exchangeOf(...layout: Parameters<Ghosts["links"]>): GhostExchange {
    const { device, precision } = this.#memory;
    return this.#memory.own(new GhostExchange(device, precision, this.links(...layout)));
  }

  /** Fills the ghosts of an array with one value on each cell or face. */
  renew(on: "cells" | "faces", values: DeviceArray): Promise<void> {
    return this.#exchanges[on].exchange(values);
  }

  /** Of an array with `count` values side by side on each. */
  share(on: Support, count = 1): Share {
    const key = `${on} ${count}`;
    const share = this.#shares.get(key) ?? shareOf(this.#piece[on], this.#ownedCounts[on], count);
    this.#shares.set(key, share);
    return share;
  }
}

function shareOf(
  { wholeCount, wholeNumbers }: PieceNumbering,
  owned: number,
  count: number,
): Share {
  const indices = spread(wholeNumbers, count, (entity, k) => count * entity + k);
  return Share.byIndex(count * wholeCount, indices, (local) => local < count * owned);
}

function spread(
  entities: Int32Array,
  count: number,
  at: (entity: number, k: number) => number,
): Int32Array {
  return new Int32Array(count * entities.length).map((_, i) =>
    at(entities[Math.floor(i / count)], i % count),
  );
}
