import type { FieldValues, Snapshot } from "@tenel/cases";
import type { FieldName, Moment, Results } from "./results.ts";

type Fields = Record<string, FieldValues[]>;

/** The series "flow" on the lattice and, where there is vapor, "vapor" on its mesh. */
export async function takeSnapshots(results: Results): Promise<Snapshot[]> {
  const { flow, mesh } = results;
  const read = (name: FieldName, moment?: Moment): Promise<FieldValues[]> =>
    Promise.all(results.field(name, moment).components.map((component) => component.read()));
  // ParaView takes the list of arrays from a series' first file, so all files have the statistics.
  const withStatistics = async (name: FieldName): Promise<Fields> => ({
    [name]: await read(name),
    [`${name}Mean`]: await read(name, "mean"),
    [`${name}Rms`]: await read(name, "rms"),
  });
  const fields = {
    ...(await withStatistics("velocity")),
    pressure: await read("pressure"),
    vorticity: await read("vorticity"),
    solid: [flow.solid],
  };
  const snapshots: Snapshot[] = [{ name: "flow", domain: flow.grid, fields }];
  if (mesh)
    snapshots.push({ name: "vapor", domain: mesh, fields: await withStatistics("humidity") });
  return snapshots;
}
