import type { Snapshot } from "@tenel/cases";
import type { Grid } from "@tenel/ndarray";
import type { Model } from "@tenel/time-stepping";

/** Every field of a model, and its bodies. */
export function snapshotOf(
  name: string,
  model: Model & { readonly grid: Grid; readonly solid: Uint8Array },
): Snapshot {
  const fields = model.fieldNames.map((field) => [field, model.field(field).components]);
  return {
    name,
    domain: model.grid,
    fields: { ...Object.fromEntries(fields), solid: [model.solid] },
  };
}
