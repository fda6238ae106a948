export interface GradedAxisOptions {
  /** The ends of the axis, in m. */
  readonly min: number;
  readonly max: number;
  /** The greatest distance between nodes, in m. */
  readonly spacing: number;
  /** Intervals that get a node on each end, and a finer spacing if they name one. */
  readonly intervals?: readonly {
    readonly min: number;
    readonly max: number;
    readonly spacing?: number;
  }[];
  /** The ratio of neighbouring cells' widths on the way out of an interval. 1.2 by default. */
  readonly growth?: number;
}

const maxNodes = 1e7;
const samplesPerCell = 8;

/** Node coordinates for `boxMesh`, fine within the intervals and coarser away from them. */
export function gradedAxis(options: GradedAxisOptions): Float64Array {
  checkOptions(options);
  const { min, max, spacing, intervals = [], growth = 1.2 } = options;
  // Cells that each take an equal share of ∫ dx / (h + x ln g) grow by the factor g.
  const slope = Math.log(growth);
  const widthAt = (x: number): number =>
    intervals.reduce((width, interval) => {
      const distance = Math.max(interval.min - x, x - interval.max, 0);
      return Math.min(width, (interval.spacing ?? spacing) + slope * distance);
    }, spacing);

  const rounding = 1e-9 * (max - min);
  const ends = intervals
    .flatMap((interval) => [interval.min, interval.max])
    .filter((x) => x > min && x < max - rounding)
    .sort((a, b) => a - b);
  const nodes = [min];
  for (const end of [...ends, max]) {
    if (end - nodes[nodes.length - 1] > rounding) extend(nodes, end, widthAt);
  }
  return Float64Array.from(nodes);
}

/** Adds nodes up to `end`, at equal steps of the cell count ∫ dx / width. */
function extend(nodes: number[], end: number, widthAt: (x: number) => number): void {
  const positions = [nodes[nodes.length - 1]];
  const counts = [0];
  let total = 0;
  for (let x = positions[0]; x < end; ) {
    const next = Math.min(end, x + widthAt(x) / samplesPerCell);
    if (next === x || nodes.length + total > maxNodes) {
      throw new RangeError(`a spacing of ${widthAt(x)} m gives too many nodes; use a wider one`);
    }
    total += (next - x) / widthAt((x + next) / 2);
    positions.push(next);
    counts.push(total);
    x = next;
  }
  const cells = Math.max(1, Math.ceil(total - 1e-6));
  for (let node = 1, i = 0; node < cells; node++) {
    const count = (node * total) / cells;
    while (counts[i + 1] < count) i++;
    const share = (count - counts[i]) / (counts[i + 1] - counts[i]);
    nodes.push(positions[i] + share * (positions[i + 1] - positions[i]));
  }
  nodes.push(end);
}

function checkOptions({ min, max, spacing, intervals = [], growth }: GradedAxisOptions): void {
  if (!(Number.isFinite(max - min) && min < max)) {
    throw new RangeError(`an axis from ${min} to ${max} is empty; min must be less than max`);
  }
  for (const width of [spacing, ...intervals.map((interval) => interval.spacing ?? spacing)]) {
    if (!(width > 0 && Number.isFinite(width))) {
      throw new RangeError(`spacing must be a positive number, not ${width}`);
    }
  }
  if ((max - min) / spacing > maxNodes) {
    throw new RangeError(`a spacing of ${spacing} m gives too many nodes; use a wider one`);
  }
  for (const interval of intervals) {
    if (interval.min <= interval.max) continue;
    throw new RangeError(`an interval runs from ${interval.min} to ${interval.max}; swap its ends`);
  }
  if (growth !== undefined && !(growth > 1 && Number.isFinite(growth))) {
    throw new RangeError(`growth must be greater than 1, not ${growth}; 1.2 is usual`);
  }
}
