import { describeUnless } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { loadMetis } from "../src/index.ts";

const metis = await loadMetis();

describeUnless(metis ? undefined : "METIS is not installed", "METIS", () => {
  test.each([3, 10])("parts a ring of %i cliques at its bridges", (parts) => {
    const count = 12 * parts;
    const vertices = Array.from({ length: count }, (_, vertex) => vertex);
    const cliqueOf = (vertex) => vertex % parts;
    const isBridge = (from, to) => from < parts && to === parts + ((from + 1) % parts);
    const lists = vertices.map((a) =>
      vertices.filter((b) =>
        cliqueOf(a) === cliqueOf(b) ? a !== b : isBridge(a, b) || isBridge(b, a),
      ),
    );
    const offsets = new Int32Array(count + 1);
    for (const vertex of vertices) offsets[vertex + 1] = offsets[vertex] + lists[vertex].length;
    const found = metis({ offsets, connectivity: Int32Array.from(lists.flat()) }, parts);
    expect([...found]).toEqual(vertices.map((vertex) => found[cliqueOf(vertex)]));
    expect(new Set(found).size).toBe(parts);
  });
});
