import type { MeshFile } from "@tenel/io";
import { formatCount } from "../format.ts";

/** What a file loses of its elements of lower dimension when only its mesh is written. */
export function* lowerElementLosses({ mesh, elementCounts }: MeshFile): Generator<string> {
  const { faceGroups, edgeGroups, pointGroups } = mesh.data;
  const grouped = new Set<string>();
  for (const { offsets, connectivity } of [...faceGroups.values(), ...edgeGroups.values()]) {
    for (let i = 1; i < offsets.length; i++) {
      grouped.add(
        connectivity
          .subarray(offsets[i - 1], offsets[i])
          .toSorted()
          .join(),
      );
    }
  }
  for (const points of pointGroups.values()) for (const point of points) grouped.add(`${point}`);
  const all = Object.values(elementCounts).reduce((sum, count) => sum + count, 0);
  const lower = all - mesh.cellCount;
  if (lower > grouped.size) {
    const count = formatCount(lower - grouped.size, "element");
    yield `left out, for being of lower dimension and in no group: ${count}`;
  }
  if (lower > 0 && mesh.cellData.size > 0) {
    yield `elements of lower dimension lose their values of ${[...mesh.cellData.keys()].join(", ")}`;
  }
}
