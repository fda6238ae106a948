import type { Picture, Plot, ReportItem, ReportSection, Table } from "@tenel/cases";
import type { Domain } from "../domain/domain.ts";
import { materialName } from "../domain/materials.ts";
import type { PorousInput } from "../schema.ts";
import { drawLayer, type Layer, plotLayers, type Slice, slicesOf } from "./drawing.ts";
import { type CellFields, sentenceOf, shownFields, valuesOf } from "./fields.ts";

/** The first of a model's shown fields, at a time before the end. */
export interface Frame {
  readonly time: number;
  readonly values: ArrayLike<number>;
}

const describeTime = (time: number): string => `t = ${Number(time.toPrecision(4))} s`;

/** The fields at the final time, the first of them at earlier times, and the materials. */
export async function drawOnMesh(
  input: PorousInput,
  domain: Domain,
  now: { readonly time: number; readonly fields: CellFields },
  frames: readonly Frame[],
): Promise<ReportSection[]> {
  const { mesh } = domain;
  const when = input.time ? describeTime(now.time) : "steady";
  const finals = shownFields[input.model].map((quantity): Layer => {
    return { title: sentenceOf(quantity.label), quantity, values: valuesOf(now.fields, quantity) };
  });
  const [main] = finals;
  const earlier = frames.map(({ time, values }) => ({
    ...main,
    title: describeTime(time),
    values,
  }));
  const title = input.time ? `Fields at ${when}` : "Steady fields";
  const numbers = numberMaterials(input, domain);
  const table = tabulateMaterials(input, domain);
  if (mesh.dimension === 1) {
    const [items, plots]: Plot[][] = [[], []];
    for (const layer of finals) {
      const layers = [...(layer === main ? earlier : []), { ...layer, title: when }];
      items.push(await plotLayers(domain, layer.title, layers));
    }
    for (const layer of numbers) plots.push(await plotLayers(domain, layer.title, [layer]));
    return [
      { title, items },
      { title: "Materials", items: [...plots, table] },
    ];
  }
  const slices = await slicesOf(domain, input.output.slicesThrough);
  const text =
    "Each cell has the colour of its value. Grey is outside the mesh, or parts materials.";
  // Earlier times share the colour bar of the last, so that they can be compared.
  const series = (await draw(slices.slice(0, 1), [main, ...earlier])).slice(1);
  const items: ReportItem[] = [];
  for (const layer of finals) items.push(...(await draw(slices, [layer])));
  return [
    { title, text, items },
    ...(series.length > 0 ? [{ title: `${main.title} on the way`, items: series }] : []),
    { title: "Materials", items: [...(await draw(slices, numbers)), table] },
  ];
}

/** Pictures of layers on slices, which all have one colour bar. */
async function draw(slices: readonly Slice[], layers: readonly Layer[]): Promise<ReportItem[]> {
  const pictures: Picture[] = [];
  for (const layer of layers)
    for (const slice of slices) pictures.push(await drawLayer(slice, layer));
  let [low, high] = [Infinity, -Infinity];
  for (const { values } of pictures) {
    for (let i = 0; i < values.length; i++) {
      if (Number.isFinite(values[i]))
        [low, high] = [Math.min(low, values[i]), Math.max(high, values[i])];
    }
  }
  return pictures.map((picture) => ({ ...picture, range: [low, high] }));
}

/** There is nothing to see of one material. */
function numberMaterials({ materials }: PorousInput, { cellMaterials }: Domain): Layer[] {
  if (materials.length === 1) return [];
  const values = cellMaterials.map((index) => index + 1);
  return [{ title: "Material", quantity: { label: "number in the table" }, values }];
}

function tabulateMaterials({ materials }: PorousInput, { materialCounts }: Domain): Table {
  const rows = materials.map((material, index) => {
    const { porosity, permeability } = material;
    const entries = typeof permeability === "number" ? permeability : permeability.flat();
    return [index + 1, materialName(material, index), materialCounts[index], porosity, entries];
  });
  const labels = ["number", "material", "cells", "porosity"].map((label) => ({ label }));
  const columns = [...labels, { label: "permeability", unit: "m²" }];
  return { type: "table", title: "Properties", columns, rows };
}
