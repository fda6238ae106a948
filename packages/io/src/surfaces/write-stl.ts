import { type Mesh, triangulate } from "@tenel/unstructured-mesh";
import { orderedBytes } from "../bytes/encode.ts";
import { joinBytes } from "../bytes/join.ts";

/** The cells of a 2D mesh as triangles. Binary STL keeps single precision, and text every digit. */
export function writeStl(
  surface: Mesh,
  isAscii: boolean,
  warn?: (message: string) => void,
): Uint8Array {
  const { points, connectivity, cellCount, cellNormals } = triangulate(surface);
  /** The normal, then the three corners. */
  const vector = (cell: number, k: number): Float64Array => {
    const [values, index] =
      k === 0 ? [cellNormals, cell] : [points, connectivity[3 * cell + k - 1]];
    return values.subarray(3 * index, 3 * index + 3);
  };
  function* lines(): Generator<string> {
    yield "solid\n";
    for (let cell = 0; cell < cellCount; cell++) {
      yield `facet normal ${vector(cell, 0).join(" ")}\nouter loop\n`;
      for (let k = 1; k <= 3; k++) yield `vertex ${vector(cell, k).join(" ")}\n`;
      yield "endloop\nendfacet\n";
    }
    yield "endsolid\n";
  }
  if (isAscii) return joinBytes(lines());

  if (isBlurred(surface)) {
    warn?.("binary STL's single precision distorts small cells; write it as text (--ascii)");
  }
  const facets = new DataView(new ArrayBuffer(50 * cellCount));
  for (let cell = 0; cell < cellCount; cell++) {
    for (let k = 0; k < 4; k++) {
      for (const [axis, value] of vector(cell, k).entries()) {
        facets.setFloat32(50 * cell + 12 * k + 4 * axis, value, true);
      }
    }
  }
  const count = orderedBytes(Uint32Array.of(cellCount), "little");
  return joinBytes(["Tenel".padEnd(80), count, new Uint8Array(facets.buffer)]);
}

/** Whether single precision changes an edge by over 1 % of its length, as far from the origin. */
function isBlurred({ points, offsets, connectivity, cellCount }: Mesh): boolean {
  for (let cell = 0; cell < cellCount; cell++) {
    for (
      let k = offsets[cell], before = offsets[cell + 1] - 1;
      k < offsets[cell + 1];
      before = k++
    ) {
      let [length, error] = [0, 0];
      for (let axis = 0; axis < 3; axis++) {
        const from = points[3 * connectivity[before] + axis];
        const to = points[3 * connectivity[k] + axis];
        length += (to - from) ** 2;
        error += (Math.fround(to) - Math.fround(from) - (to - from)) ** 2;
      }
      if (!(error <= 1e-4 * length)) return true;
    }
  }
  return false;
}
