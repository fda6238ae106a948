/**
 * The damping of `wallMemory` for the sites along a moving wall, whose slots no longer hold what
 * left in the last step. A sliding wall pumps the staggered momentum hardest, above all where it
 * ends at another wall: undamped, that corner fails from cell Reynolds numbers of about 100.
 */
import { Share } from "@tenel/containers";
import { int, type KernelArray } from "@tenel/device";
import { withShare } from "@tenel/time-stepping";
import { wallMemory } from "../flags.ts";
import type { Lattice } from "../lattice.ts";
import { LinkList } from "./links.ts";
import { oneByOne, type Treatment } from "./treatment.ts";

interface Damping {
  readonly populations: KernelArray;
  readonly sites: KernelArray;
  /** Where each site's links start in `slots` and `last`. */
  readonly starts: KernelArray;
  readonly slots: KernelArray;
  readonly last: KernelArray;
  /** From a site's number to the slot of its resting population. */
  readonly resting: number;
  readonly share: number;
}

function damp(at: number, it: Damping): void {
  const { populations, slots, last } = it;
  let gained = 0;
  for (let link = it.starts[at]; link < it.starts[at + 1]; link++) {
    const value = populations[slots[link]];
    const change = it.share * (last[link] - value);
    populations[slots[link]] = value + change;
    last[link] = value;
    gained += change;
  }
  populations[it.resting + it.sites[at]] -= gained;
}

/** None if no wall moves. It comes after the treatments of the walls. */
export function dampedLinks(
  lattice: Lattice,
  flags: Int32Array,
  walls: readonly { readonly links: LinkList; readonly moves: boolean }[],
): Treatment[] {
  const { device, set, part, populations, streaming } = lattice;
  const moving = walls.flatMap(({ links, moves }) => (moves ? links.whole.sites : []));
  if (moving.length === 0) return [];
  const bySite = new Map(moving.map((site): [number, number[]] => [site, []]));
  for (const { sites, directions } of walls.map(({ links }) => links.whole)) {
    for (const [at, site] of sites.entries()) bySite.get(site)?.push(directions[at]);
  }
  const whole = new LinkList();
  for (const [site, directions] of bySite) for (const q of directions) whole.add(site, q);
  const all = whole.within(part);
  const starts = [...all.sites.keys()].filter((at) => all.sites[at] !== all.sites[at - 1]);
  const shared = {
    populations,
    sites: lattice.upload(
      starts.map((at) => all.sites[at]),
      "i32",
    ),
    starts: lattice.upload([...starts, all.sites.length], "i32"),
    last: lattice.allocate(all.sites.length),
  };
  const dampings = lattice
    .uploadSlots((steps) => all.slots(streaming.arriving(steps), flags))
    .map((slots, odd) => {
      const resting = int(streaming.arriving(odd).direct[set.weights.length >> 1]);
      return { ...shared, slots, resting };
    });
  const apply = (steps: number): void => {
    // It acts at every step, so half the share does as much.
    const args = { ...dampings[steps % 2], share: steps > 0 ? wallMemory / 2 : 0 };
    device.parallelFor(shared.sites.length, damp, args, oneByOne);
  };
  const share = all.places && Share.byIndex(whole.sites.length, all.places);
  return [{ state: [withShare(shared.last, share)], apply }];
}
