import type { DeviceArray } from "@tenel/device";
import type { Block, Grid } from "@tenel/ndarray";
import { rawBytes } from "../bytes/encode.ts";
import { joinBytes } from "../bytes/join.ts";
import { type FieldValues, frame, interleave, VtkFile, widthOf } from "./vtk-file.ts";
import { imageLines, wholeOf } from "./write-vti.ts";

type Component = FieldValues | DeviceArray;

export type ImageFields = Readonly<Record<string, readonly Component[]>>;

/** A field whose values are yet to be read. */
interface ImageArray {
  readonly tag: string;
  readonly bytesPerSite: number;
  readonly components: readonly Component[];
}

const sitesPerPiece = 2 ** 18;

/** The file of `writeVti`, piece by piece. Its fields may stay on a device, and are never copied whole. */
export async function* streamVti(
  grid: Grid,
  fields: Readonly<Record<string, readonly Component[]>>,
): AsyncGenerator<Uint8Array> {
  const arrays = await imageArrays(fields, grid.size);
  yield* streamImage(grid, wholeOf(grid), arrays, async function* (components) {
    for (let at = 0; at < grid.size; at += sitesPerPiece) {
      yield await readSpan(components, at, Math.min(at + sitesPerPiece, grid.size));
    }
  });
}

export async function imageArrays(fields: ImageFields, sites: number): Promise<ImageArray[]> {
  const arrays: ImageArray[] = [];
  for (const [name, components] of Object.entries(fields)) {
    const width = widthOf(name, components, "cell", sites);
    const first = interleave(await readSpan(components, 0, 1));
    const { tag } = new VtkFile().array(name, first, width) as { tag: string };
    arrays.push({ tag, bytesPerSite: first.byteLength, components });
  }
  return arrays;
}

/** `read` gives the values of a field in the block, some sites at a time. */
export async function* streamImage(
  grid: Grid,
  block: Block,
  arrays: readonly ImageArray[],
  read: (components: readonly Component[]) => AsyncIterable<FieldValues[]>,
): AsyncGenerator<Uint8Array> {
  const sites = block.shape.reduce((all, count) => all * count);
  const elements = arrays.map(({ tag, bytesPerSite, components }) => ({
    tag,
    values: { byteLength: bytesPerSite * sites, components },
  }));
  for (const part of frame("ImageData", imageLines(grid, elements, block), false)) {
    if (typeof part === "string" || part instanceof Uint8Array) yield joinBytes([part]);
    else for await (const values of read(part.components)) yield rawBytes(interleave(values));
  }
}

export function readSpan(
  components: readonly Component[],
  begin: number,
  end: number,
): Promise<FieldValues[]> {
  return Promise.all(
    components.map((values) =>
      "view" in values ? values.view(begin, end).read() : values.subarray(begin, end),
    ),
  );
}
