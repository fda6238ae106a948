import { type CaseRun, curveOf, type HistoryRow, type Plot, plotOverTime } from "@tenel/cases";

const mostRows = 500;

/** The latest forces on some bodies. */
export class Forces {
  readonly #rows: ReadonlyMap<string, HistoryRow[]>;

  constructor(bodies: readonly string[]) {
    this.#rows = new Map(bodies.map((name) => [name, []]));
  }

  async sample(run: CaseRun): Promise<void> {
    if (this.#rows.size === 0) return;
    const histories = await run.sample();
    for (const [name, rows] of this.#rows) {
      rows.push({ ...histories[`force-${name}`][0], time: run.model.time });
      // The jolt of the start would dwarf the rest, so the first quarter of the time is left out.
      while (rows.length > mostRows || rows[0].time < run.model.time / 4) rows.shift();
    }
  }

  /** One plot for each of the axes. */
  plots(axes: readonly number[], dimension: number): Plot[] {
    const y = { label: "force", unit: dimension === 2 ? "N/m" : "N" };
    return axes.flatMap((axis) => {
      const curves = [...this.#rows].map(([name, rows]) =>
        curveOf(name, rows, `force${"XYZ"[axis]}`),
      );
      return plotOverTime(`Force along ${"xyz"[axis]}`, y, curves);
    });
  }
}
