import { type CaseRun, percent } from "@tenel/cases";
import type { OsmoticMeasures, OsmoticModel } from "@tenel/phase-field";
import type { Piece } from "../plane-outline.ts";
import { reportOsmosis } from "./report.ts";

interface Start {
  readonly measures: OsmoticMeasures;
  readonly outline: readonly Piece[];
}

/** The share by which the perimeter may change without a warning. */
const mostStretch = 0.01;

export function osmosisRun(
  model: OsmoticModel,
  start: Start,
  times: Pick<CaseRun, "end" | "snapshotEvery">,
): CaseRun {
  const { grid } = model;
  const arrayOf = (name: string) => model.field(name).components[0];
  const readFields = () => Promise.all(model.fieldNames.map((name) => arrayOf(name).read()));
  const read = async () => {
    const { area, volume, soluteInside, soluteOutside, ...now } = await model.measure();
    const [phase, concentration] = await readFields();
    return {
      energy: now.energy,
      bendingEnergy: now.bendingEnergy,
      osmoticEnergy: now.osmoticEnergy,
      perimeter: area,
      perimeterError: area / now.areaTarget - 1,
      enclosedArea: volume,
      swelling: volume / start.measures.volume,
      concentrationInside: bulkMean(concentration, phase, 1),
      concentrationOutside: bulkMean(concentration, phase, -1),
      solute: soluteInside + soluteOutside,
    };
  };
  return {
    model,
    ...times,
    async snapshots() {
      const fields = { phase: [arrayOf("phase")], concentration: [arrayOf("concentration")] };
      return [{ name: "osmosis", domain: grid, fields }];
    },
    sample: async () => ({ osmosis: [await read()] }),
    summary: read,
    async warnings() {
      const { perimeterError } = await read();
      if (Math.abs(perimeterError) <= mostStretch) return [];
      return [
        `the perimeter has changed by ${percent(perimeterError)}; raise ` +
          "osmosis.areaPenalty, and shorten time.step in proportion",
      ];
    },
    async report({ osmosis: history = [] }) {
      const [phase, concentration] = await readFields();
      return reportOsmosis({ grid, phase, concentration, start: start.outline, history });
    },
    dispose: () => model.dispose(),
  };
}

/** Of one fluid, where φ is near `side`. The steep weight leaves out the membrane's own values. */
function bulkMean(values: ArrayLike<number>, phase: ArrayLike<number>, side: number): number {
  let [sum, weights] = [0, 0];
  for (let site = 0; site < values.length; site++) {
    const weight = Math.max(0, Math.min(1, side * phase[site])) ** 32;
    sum += weight * values[site];
    weights += weight;
  }
  return sum / weights;
}
