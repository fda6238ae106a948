import type { DeviceArray } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { rawBytes } from "../bytes/encode.ts";
import { joinBytes } from "../bytes/join.ts";
import { type FieldValues, frame, interleave, VtkFile, widthOf } from "./vtk-file.ts";
import { imageLines } from "./write-vti.ts";

type Component = FieldValues | DeviceArray;

/** The values of a field that are yet to be read. */
interface Pending {
  readonly byteLength: number;
  readonly components: readonly Component[];
}

const sitesPerPiece = 2 ** 18;

/** The file of `writeVti`, piece by piece. Its fields may stay on a device, and are never copied whole. */
export async function* streamVti(
  grid: Grid,
  fields: Readonly<Record<string, readonly Component[]>>,
): AsyncGenerator<Uint8Array> {
  const elements: { tag: string; values: Pending }[] = [];
  for (const [name, components] of Object.entries(fields)) {
    const width = widthOf(name, components, "cell", grid.size);
    const first = await tuplesOf(components, 0, 1);
    const { tag } = new VtkFile().array(name, first, width) as { tag: string };
    elements.push({ tag, values: { byteLength: first.byteLength * grid.size, components } });
  }
  for (const part of frame("ImageData", imageLines(grid, elements), false)) {
    if (typeof part === "string" || part instanceof Uint8Array) {
      yield joinBytes([part]);
      continue;
    }
    for (let at = 0; at < grid.size; at += sitesPerPiece) {
      yield rawBytes(await tuplesOf(part.components, at, Math.min(at + sitesPerPiece, grid.size)));
    }
  }
}

async function tuplesOf(
  components: readonly Component[],
  begin: number,
  end: number,
): Promise<ReturnType<typeof interleave>> {
  const parts = components.map((values) =>
    "view" in values ? values.view(begin, end).read() : values.subarray(begin, end),
  );
  return interleave(await Promise.all(parts));
}
