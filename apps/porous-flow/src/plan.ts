import type { CasePlan, PlanContext } from "@tenel/cases";
import { referenceCell } from "@tenel/unstructured-mesh";
import { buildDomain } from "./domain/domain.ts";
import { bytesFor } from "./domain/load-mesh.ts";
import { checkValues } from "./given-values.ts";
import { buildModel } from "./model.ts";
import { refuseAny } from "./refuse.ts";
import { PorousRun } from "./run.ts";
import type { PorousInput } from "./schema.ts";
import { placeSource } from "./sources.ts";
import { planSteps } from "./steps.ts";

const singlePrecisionNote =
  "f32 loses small flows where permeabilities differ much; if the mass balance is off, run with " +
  "--precision f64";

/** Builds the mesh on the host, as most mistakes show only on it. Throws a `CaseError` for them. */
export async function planPorous(input: PorousInput, context: PlanContext): Promise<CasePlan> {
  const { device } = context;
  const domain = await buildDomain(input, context);
  const { mesh } = domain;
  const sources = input.sources.map((source, i) => placeSource(mesh, source, ["sources", i]));
  refuseAny(checkValues(input, domain, sources));
  const steps = planSteps(input);
  return {
    facts: {
      model: { label: "Model", value: input.model },
      dimension: { label: "Dimension", value: mesh.dimension },
      cellShape: { label: "Shape of the cells", value: referenceCell(mesh.cellTypes[0]).name },
      cells: { label: "Cells", value: mesh.cellCount },
      faces: { label: "Faces", value: mesh.faces.count },
      ...steps.facts,
      precision: { label: "Precision", value: device.precision },
    },
    notes: [...domain.notes, ...(device.precision === "f32" ? [singlePrecisionNote] : [])],
    bytes: bytesFor(input, mesh.dimension, mesh.cellCount),
    sizeKey: ["mesh"],
    start() {
      const model = buildModel(device, mesh, input, sources, steps);
      return new PorousRun(model, input, domain, steps.end);
    },
  };
}
