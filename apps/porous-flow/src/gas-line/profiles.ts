import type { GasPipeline, GasWell } from "@tenel/gas-flow";

export type LineFlow = GasWell | GasPipeline;

/** The fields at the nodes, by name. */
export type Profiles = Readonly<Record<string, Float64Array>>;

export async function readProfiles(model: LineFlow): Promise<Profiles> {
  const profiles: Record<string, Float64Array> = {};
  for (const name of model.fieldNames) {
    profiles[name] = Float64Array.from(await model.field(name).components[0].read());
  }
  return profiles;
}

/** Each field at a place, by linear interpolation. */
export function valuesAt(
  profiles: Profiles,
  nodes: Float64Array,
  place: number,
): Record<string, number> {
  const after = nodes.findIndex((x, node) => node > 0 && x >= place);
  const share = (place - nodes[after - 1]) / (nodes[after] - nodes[after - 1]);
  const entries = Object.entries(profiles).map(([name, values]) => [
    name,
    (1 - share) * values[after - 1] + share * values[after],
  ]);
  return Object.fromEntries(entries);
}
