import { requirePositive } from "@tenel/device";
/** A closed surface as the image of a rectangle, which is cut into equal elements. */
export interface Patch {
  /** A sphere's u runs from pole to pole, 0 to π. A torus's u runs to 2π, as every v does. */
  readonly topology: "sphere" | "torus";
  /** How many along u, and along v. */
  readonly elements: readonly [number, number];
  /** In m. It must be smooth, across the poles too, and ∂u × ∂v must point outwards. */
  point(u: number, v: number): readonly number[];
}

/** With fewer elements in a turn, the ripple of a spline circle is a shape of its own. */
const leastInTurn = 12;

/** No element is longer than `spacing`. An even count keeps the mirror planes on knots. */
function elementsOn(length: number, spacing: number, least = leastInTurn): number {
  return Math.max(least, 2 * Math.ceil(length / (2 * spacing)));
}

export function requirePatch({ topology, elements }: Patch): void {
  const least = [topology === "sphere" ? leastInTurn / 2 : leastInTurn, leastInTurn];
  if (least.every((count, at) => Number.isInteger(elements[at]) && elements[at] >= count)) return;
  throw new RangeError(
    `a ${topology} needs whole numbers of elements, at least ${least.join(" × ")}, ` +
      `not ${elements.join(" × ")}`,
  );
}

/**
 * An ellipsoid about the origin. A cigar has its poles at its tips. Anything flatter has them on
 * its faces, since it may become a disc, whose rim is no place for them. Elements are at most
 * `spacing` long, and shorter where the rim or the tips are sharp.
 */
export function ellipsoidPatch(semiAxes: readonly number[], spacing: number): Patch {
  const [x, y, z] = semiAxes;
  requirePositive({ "semiAxes[0]": x, "semiAxes[1]": y, "semiAxes[2]": z, spacing });
  const [short, middle, long] = [x, y, z].sort((a, b) => a - b);
  const isCigar = middle / short < Math.min(long / middle, 1.8);
  const pole = semiAxes.lastIndexOf(isCigar ? long : short);
  const radius = Math.sqrt((x * y + y * z + z * x) / 3);
  /** The length of half an ellipse, or more, so that an element turns by 1.5 spacing / radius. */
  const arc = (major: number, minor: number): number =>
    Math.PI * major * Math.max(1, radius / (1.5 * minor));
  const girth = 2 * (isCigar ? arc(middle, short) : arc(long, middle));
  return {
    topology: "sphere",
    elements: [elementsOn(arc(long, short), spacing, leastInTurn / 2), elementsOn(girth, spacing)],
    point(u, v) {
      const unit = [Math.cos(u), Math.sin(u) * Math.cos(v), Math.sin(u) * Math.sin(v)];
      return [x, y, z].map((length, axis) => length * unit[(axis + 3 - pole) % 3]);
    },
  };
}

/** A torus around the z axis. */
export function torusPatch(majorRadius: number, minorRadius: number, spacing: number): Patch {
  requirePositive({ majorRadius, minorRadius, spacing });
  if (minorRadius >= majorRadius) {
    throw new RangeError(
      `a torus has no hole unless its minor radius (${minorRadius}) is less than its major ` +
        `radius (${majorRadius})`,
    );
  }
  return {
    topology: "torus",
    elements: [
      elementsOn(2 * Math.PI * minorRadius, spacing),
      elementsOn(2 * Math.PI * (majorRadius + minorRadius), spacing),
    ],
    point(u, v) {
      const radius = majorRadius + minorRadius * Math.sin(u);
      return [radius * Math.cos(v), radius * Math.sin(v), minorRadius * Math.cos(u)];
    },
  };
}
