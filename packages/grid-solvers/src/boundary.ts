/**
 * What holds on the faces of a grid's box, half a cell beyond the outermost sites: the field wraps
 * around, has no normal derivative (`neumann`), or is zero (`dirichlet`).
 */
export type Boundary = "periodic" | "neumann" | "dirichlet";

const names: readonly string[] = ["periodic", "neumann", "dirichlet"];

/** One entry for each axis, from a single name or a list. */
export function perAxis<Entry extends Boundary | readonly Boundary[]>(
  boundaries: Boundary | readonly Entry[],
  dimension: number,
): readonly (Boundary | Entry)[] {
  const list = typeof boundaries === "string" ? Array(dimension).fill(boundaries) : boundaries;
  if (list?.length === dimension && list.flat().every((name) => names.includes(name))) return list;
  throw new RangeError(
    `boundaries is ${JSON.stringify(boundaries)}; give one of ${names.join(", ")}, ` +
      `or a list with one for each of the grid's ${dimension} axes`,
  );
}
