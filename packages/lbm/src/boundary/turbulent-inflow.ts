import { type KernelArray, portable } from "@tenel/device";
import type { Lattice } from "../lattice.ts";
import { stridesOf } from "../populations.ts";
import type { SyntheticTurbulence } from "../turbulence/synthetic-turbulence.ts";
import type { LinkList } from "./links.ts";
import { type MovingLinks, wallGain } from "./moving-links.ts";
import { oneByOne, type Treatment } from "./treatment.ts";

interface Stirring {
  readonly populations: KernelArray;
  readonly from: KernelArray;
  readonly to: KernelArray;
  readonly directions: KernelArray;
  readonly gains: KernelArray;
  readonly points: KernelArray;
  readonly fluctuation: readonly KernelArray[];
  readonly perSpeed: number;
}

const addGains = portable({ wallGain }, ({ wallGain }) => (link: number, it: Stirring): void => {
  const here = it.fluctuation.map((part) => part[it.points[link]]);
  it.populations[it.to[link]] =
    it.populations[it.from[link]] +
    it.gains[link] +
    wallGain(it.directions[link], here) * it.perSpeed;
});

/** An inflow whose links add the fluctuation at their site to the mean velocity. */
export function turbulentInflow(
  lattice: Lattice,
  links: LinkList,
  mean: MovingLinks,
  turbulence: SyntheticTurbulence,
): Treatment {
  const { device, grid, populations, speedScale } = lattice;
  const strides = stridesOf(grid);
  const [across, up] = turbulence.axes;
  const along = (site: number, axis: number): number =>
    Math.floor(site / strides[axis]) % grid.shape[axis];
  const points = links.sites.map(
    (site) => along(site, across) + grid.shape[across] * along(site, up),
  );
  const { directions, gains } = mean;
  const args = {
    ...{ populations, directions, gains },
    points: lattice.upload(points, "i32"),
    fluctuation: turbulence.fluctuation,
    perSpeed: 1 / speedScale,
  };
  return {
    state: turbulence.fluctuation,
    apply(steps) {
      mean.updateGains(steps);
      turbulence.advance(steps);
      device.parallelFor(gains.length, addGains, { ...args, ...mean.slotsAfter(steps) }, oneByOne);
    },
  };
}
