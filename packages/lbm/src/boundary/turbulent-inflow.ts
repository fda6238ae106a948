import { Share, type ShareRun } from "@tenel/containers";
import { type KernelArray, portable } from "@tenel/device";
import { withShare } from "@tenel/time-stepping";
import type { Lattice } from "../lattice.ts";
import { stridesOf } from "../streaming.ts";
import type { SyntheticTurbulence } from "../turbulence/synthetic-turbulence.ts";
import type { LinkList } from "./links.ts";
import { type ReflectingLinks, type Reflection, returning } from "./reflecting-links.ts";
import { oneByOne, type Treatment } from "./treatment.ts";

interface Stirring {
  readonly reflection: Reflection;
  readonly pushes: readonly KernelArray[];
  readonly points: KernelArray;
  readonly fluctuation: readonly KernelArray[];
}

const stir = portable({ returning }, ({ returning }) => (link: number, it: Stirring): void => {
  const { populations, to } = it.reflection;
  populations[to[link]] = it.fluctuation.reduce(
    (sum, part, axis) => sum + it.pushes[axis][link] * part[it.points[link]],
    returning(link, it.reflection),
  );
});

/** An inflow whose links add the fluctuation at their site to the mean velocity. */
export function turbulentInflow(
  lattice: Lattice,
  links: LinkList,
  mean: ReflectingLinks,
  turbulence: SyntheticTurbulence,
): Treatment {
  const { device, grid, part } = lattice;
  const strides = stridesOf(grid);
  const [across, up] = turbulence.axes;
  const along = (site: number, axis: number): number =>
    Math.floor(site / strides[axis]) % grid.shape[axis];
  const sites = links.sites.map((site) => part.wholeSite(site));
  const points = sites.map((site) => along(site, across) + grid.shape[across] * along(site, up));
  if (part.share) turbulence.confineTo(points);
  const { fluctuation } = turbulence;
  const args = { pushes: mean.pushes, points: lattice.upload(points, "i32"), fluctuation };
  const runs = (): ShareRun[] =>
    [...new Set(points)].map((at) => ({ whole: at, local: at, length: 1, isOwned: true }));
  const share = part.share && new Share(fluctuation[0].length, runs);
  return {
    state: fluctuation.map((array) => withShare(array, share)),
    prepare: (steps) => mean.prepare(steps),
    apply(steps) {
      turbulence.advance(steps);
      const reflection = mean.reflectionAfter(steps);
      device.parallelFor(points.length, stir, { ...args, reflection }, oneByOne);
    },
  };
}
