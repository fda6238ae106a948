import type { Block, Grid, GridPart } from "@tenel/ndarray";
import { joinBytes } from "../bytes/join.ts";
import { type ImageFields, imageArrays, readSpan, streamImage } from "./stream-vti.ts";
import { type FieldValues, frame } from "./vtk-file.ts";
import { extentOf, imageAttributes } from "./write-vti.ts";
import { attributes } from "./xml.ts";

/** One rank's files of an image that several write. */
export interface ParallelImage {
  /** The .pvti file, which names the pieces of all ranks. */
  readonly index: Uint8Array;
  /** A .vti file for each of this rank's blocks, by a name that is relative to the index. */
  readonly pieces: ReadonlyMap<string, AsyncIterable<Uint8Array>>;
}

/** `fields` have a value for each site of the part. The pieces' names begin with `stem`. */
export async function writePvti(
  grid: Grid,
  part: GridPart,
  fields: ImageFields,
  stem: string,
): Promise<ParallelImage> {
  const all = Array.from({ length: part.ranks }, (_, rank) =>
    part.blocks(rank).map((block) => ({ rank, block })),
  )
    .flat()
    .map((piece, at) => ({ ...piece, name: `${stem}-${at}.vti` }));
  const arrays = await imageArrays(fields, part.size);
  const lines = [
    `<PImageData ${imageAttributes(grid)} GhostLevel="0">`,
    "<PCellData>",
    ...arrays.map(({ tag }) => `${tag.replace("<", "<P")}/>`),
    "</PCellData>",
    ...all.map(
      ({ block, name }) => `<Piece${attributes({ Extent: extentOf(block), Source: name })}/>`,
    ),
    "</PImageData>",
  ];
  const own = all.filter(({ rank }) => rank === part.rank);
  return {
    index: joinBytes(frame<never>("PImageData", lines, true)),
    pieces: new Map(
      own.map(({ block, name }) => [
        name,
        streamImage(grid, block, arrays, (components) => layersOf(part, block, components)),
      ]),
    ),
  };
}

/** The values of a block of the whole, one plane across z at a time. */
async function* layersOf(
  part: GridPart,
  { begin, shape: [columns, rows = 1, planes = 1] }: Block,
  components: ImageFields[string],
): AsyncGenerator<FieldValues[]> {
  const corner = begin.reduceRight((site, index, axis) => site * part.wholeShape[axis] + index, 0);
  const [width, height = 1] = part.shape;
  for (let plane = 0; plane < planes; plane++) {
    const first = part.localSite(corner) + plane * width * height;
    const spans = await readSpan(components, first, first + (rows - 1) * width + columns);
    yield spans.map((span) => {
      const values = span.slice(0, rows * columns);
      for (let row = 1; row < rows; row++) {
        values.set(span.subarray(row * width, row * width + columns), row * columns);
      }
      return values;
    });
  }
}
