import type { Snapshot } from "@tenel/cases";
import type { Results } from "./results.ts";

/** The series "flow" on the lattice and, where there is vapor, "vapor" on its mesh. */
export async function takeSnapshots(results: Results): Promise<Snapshot[]> {
  const { flow, mesh } = results;
  const { part } = flow;
  // ParaView takes the list of arrays from a series' first file, so all files have the statistics.
  const withStatistics = (name: "velocity" | "humidity"): Snapshot["fields"] => ({
    [name]: results.field(name).components,
    [`${name}Mean`]: results.field(name, "mean").components,
    [`${name}Rms`]: results.field(name, "rms").components,
  });
  const fields = {
    ...withStatistics("velocity"),
    pressure: results.field("pressure").components,
    vorticity: (await flow.vorticity()).components,
    solid: [
      part.share
        ? new Uint8Array(part.size).map((_, site) => flow.solid[part.wholeSite(site)])
        : flow.solid,
    ],
  };
  return [
    { name: "flow", domain: flow.grid, part, fields },
    ...(mesh ? [{ name: "vapor", domain: mesh, fields: withStatistics("humidity") }] : []),
  ];
}
