import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { boxMesh, DeviceMesh } from "../src/index.ts";
import { mixedCube, prismOfU, range } from "./meshes.ts";

describeBackends("DeviceMesh", (on) => {
  const axis = [0, 1, 3];

  test.each([
    ["lines", mixedCube(1, 7)],
    ["mixed polygons", mixedCube(2, 7)],
    ["mixed solids", mixedCube(3, 7)],
    ["a dented polyhedron", prismOfU()],
    ["tetrahedra", boxMesh([axis, axis, axis], { simplices: true })],
  ])("measures %s after their points have moved", async (_, mesh) => {
    const { device, precision } = on;
    const before = device.allocatedBytes;
    const onDevice = new DeviceMesh(device, mesh);
    const measures = device.allocate(precision, mesh.cellCount);
    onDevice.points.write(mesh.points.map((x) => 2 * x));
    onDevice.measureCells(measures);
    const expected = [...mesh.cellGeometry.measures].map((measure) =>
      expect.closeTo(2 ** mesh.dimension * measure, precision === "f32" ? 4 : 12),
    );
    expect([...(await measures.read())]).toEqual(expected);
    expect(() => onDevice.measureCells(onDevice.points)).toThrow(`are ${mesh.cellCount} cells`);
    measures.dispose();
    onDevice.dispose();
    expect(device.allocatedBytes).toBe(before);
  });

  test("hands incidences to a kernel", async () => {
    const onDevice = new DeviceMesh(on.device, boxMesh([range(4), range(3)]));
    const sums = on.device.allocate("i32", 6);
    const addNeighbours = (cell, { sums, graph: { offsets, connectivity } }) => {
      for (let k = offsets[cell]; k < offsets[cell + 1]; k++) sums[cell] += connectivity[k];
    };
    on.device.parallelFor(6, addNeighbours, { sums, graph: onDevice.dualGraph() });
    expect([...(await sums.read())]).toEqual([1 + 3, 0 + 2 + 4, 1 + 5, 0 + 4, 1 + 3 + 5, 2 + 4]);
    expect(onDevice.incidence(0, 2)).toBe(onDevice.incidence(0, 2));
  });
});
