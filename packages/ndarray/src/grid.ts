export interface GridOptions {
  /** The lower corner, in m: one to three numbers. */
  readonly min: readonly number[];
  /** The upper corner, in m. It moves to the nearest whole number of sites. */
  readonly max: readonly number[];
  /** The distance between neighbouring sites, in m. */
  readonly spacing: number;
}

/**
 * A box filled with equal cubes, with one site at the centre of each. Sites are numbered with x
 * varying fastest.
 */
export class Grid {
  readonly dimension: number;
  readonly min: readonly number[];
  readonly max: readonly number[];
  readonly spacing: number;
  /** The number of sites along each axis. */
  readonly shape: readonly number[];
  /** The number of sites. */
  readonly size: number;

  constructor({ min, max, spacing }: GridOptions) {
    if (min.length < 1 || min.length > 3 || max.length !== min.length) {
      throw new RangeError("a grid's min and max need the same number of coordinates, 1 to 3");
    }
    if (!(spacing > 0 && Number.isFinite(spacing))) {
      throw new RangeError(`a grid's spacing must be a positive length, not ${spacing}`);
    }
    this.shape = min.map((low, axis) => {
      const sites = Math.round((max[axis] - low) / spacing);
      if (sites >= 1 && Number.isFinite(sites)) return sites;
      throw new RangeError(
        `the grid from ${low} to ${max[axis]} along ${"xyz"[axis]} holds no site at spacing ` +
          `${spacing}; put max above min, or use a smaller spacing`,
      );
    });
    this.dimension = min.length;
    this.min = [...min];
    this.max = min.map((low, axis) => low + this.shape[axis] * spacing);
    this.spacing = spacing;
    this.size = this.shape.reduce((product, sites) => product * sites, 1);
  }

  /** The coordinate along an axis of the sites with the given index on it, in m. */
  coordinate(axis: number, index: number): number {
    return this.min[axis] + (index + 0.5) * this.spacing;
  }

  /** The position of a site, in m. */
  position(site: number): number[] {
    let rest = site;
    return this.shape.map((sites, axis) => {
      const index = rest % sites;
      rest = (rest - index) / sites;
      return this.coordinate(axis, index);
    });
  }
}
