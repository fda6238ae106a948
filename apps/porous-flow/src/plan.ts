import type { CasePlan, PlanContext } from "@tenel/cases";
import { referenceCell } from "@tenel/unstructured-mesh";
import { buildDomain } from "./domain/domain.ts";
import { bytesFor } from "./domain/load-mesh.ts";
import { wholeCellCount } from "./domain/whole-cells.ts";
import { checkValues } from "./given-values.ts";
import { buildModel } from "./model.ts";
import { Probe } from "./output/probe.ts";
import { PorousRun } from "./run.ts";
import type { PorousInput } from "./schema.ts";
import { type PlacedSource, placeSource } from "./sources.ts";
import { planSteps } from "./steps.ts";

const singlePrecisionNote =
  "f32 loses small flows where permeabilities differ much; if the mass balance is off, run with " +
  "--precision f64";

/** Builds the mesh on the host, as most mistakes show only on it. Throws a `CaseError` for them. */
export async function planPorous(input: PorousInput, context: PlanContext): Promise<CasePlan> {
  const { device } = context;
  const domain = await buildDomain(input, context);
  const { mesh } = domain;
  const sources: PlacedSource[] = [];
  for (const [i, source] of input.sources.entries()) {
    sources.push(await placeSource(domain, source, ["sources", i]));
  }
  await domain.ranks.refuseAny(checkValues(input, domain, sources));
  const probes: Probe[] = [];
  for (const { name, points } of input.probes) probes.push(await Probe.place(domain, name, points));
  const steps = planSteps(input);
  return {
    facts: {
      model: { label: "Model", value: input.model },
      dimension: { label: "Dimension", value: mesh.dimension },
      cellShape: { label: "Shape of the cells", value: referenceCell(mesh.cellTypes[0]).name },
      cells: { label: "Cells", value: wholeCellCount(mesh) },
      faces: { label: "Faces", value: mesh.piece?.faces.wholeCount ?? mesh.faces.count },
      ...steps.facts,
      precision: { label: "Precision", value: device.precision },
    },
    notes: [...domain.notes, ...(device.precision === "f32" ? [singlePrecisionNote] : [])],
    bytes: bytesFor(input, mesh.dimension, mesh.cellCount),
    sizeKey: ["mesh"],
    start() {
      const model = buildModel(device, mesh, input, sources, steps);
      return new PorousRun(model, input, domain, probes, steps.end);
    },
  };
}
