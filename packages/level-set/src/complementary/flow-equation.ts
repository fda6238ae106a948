import type { Argument, DeviceArray } from "@tenel/device";
import type { KernelAnisotropy } from "./anisotropy.ts";
import type { PaddedGrid } from "./padded-grid.ts";
import { type Additions, curvaturePass, type Source, willmorePass } from "./stencil.ts";

export interface Terms {
  readonly isWillmore: boolean;
  readonly epsilon: number;
  readonly anisotropy: Argument<KernelAnisotropy>;
  readonly drift: number | undefined;
  readonly source: Source | undefined;
}

/** The right side of ∂u/∂t = L(u) u + F, on padded arrays. It sets the ghosts of what it reads. */
export class FlowEquation {
  readonly padded: PaddedGrid;
  readonly #terms: Terms;
  /** Only Willmore flow has these. */
  readonly #w: DeviceArray | undefined;
  readonly #changeOfW: DeviceArray | undefined;

  constructor(padded: PaddedGrid, terms: Terms, isLinearised: boolean) {
    this.padded = padded;
    this.#terms = terms;
    this.#w = terms.isWillmore ? padded.allocate() : undefined;
    this.#changeOfW = terms.isWillmore && isLinearised ? padded.allocate() : undefined;
  }

  /** target = L(u) u + F(time) */
  rate(time: number, u: DeviceArray, target: DeviceArray): void {
    const { grid } = this.padded;
    const { drift, source } = this.#terms;
    const origin = grid.shape.map((_, axis) => grid.coordinate(axis, 0));
    this.padded.fillGhosts(u, "unknown");
    this.#launch(u, undefined, target, { drift, source, origin, time });
  }

  /** target = L(u) change, for the u of the latest `rate`. */
  lagged(u: DeviceArray, change: DeviceArray, target: DeviceArray): void {
    this.padded.fillGhosts(change, "change");
    this.#launch(u, change, target, undefined);
  }

  #launch(
    u: DeviceArray,
    change: DeviceArray | undefined,
    target: DeviceArray,
    additions: Additions | undefined,
  ): void {
    const { device, range, sites } = this.padded;
    const { epsilon, anisotropy } = this.#terms;
    const pass = { sites, epsilon, anisotropy, u, change, target, additions };
    const [w, changeOfW] = [this.#w, change && this.#changeOfW];
    if (!w) {
      device.parallelFor(range, curvaturePass, pass);
      return;
    }
    const between = changeOfW ?? w;
    device.parallelFor(range, curvaturePass, { ...pass, target: between, additions: undefined });
    this.padded.fillGhosts(between, "curvature");
    device.parallelFor(range, willmorePass, { ...pass, w, changeOfW });
  }
}
