import type { Snapshot } from "@tenel/cases";
import type { FieldName, Results } from "./results.ts";

/** The series "flow" on the lattice and, where there is vapor, "vapor" on its mesh. */
export function takeSnapshots(results: Results): Snapshot[] {
  const { flow, mesh } = results;
  // ParaView takes the list of arrays from a series' first file, so all files have the statistics.
  const withStatistics = (name: FieldName): Snapshot["fields"] => ({
    [name]: results.field(name).components,
    [`${name}Mean`]: results.field(name, "mean").components,
    [`${name}Rms`]: results.field(name, "rms").components,
  });
  const fields = {
    ...withStatistics("velocity"),
    pressure: results.field("pressure").components,
    vorticity: results.field("vorticity").components,
    solid: [flow.solid],
  };
  return [
    { name: "flow", domain: flow.grid, fields },
    ...(mesh ? [{ name: "vapor", domain: mesh, fields: withStatistics("humidity") }] : []),
  ];
}
