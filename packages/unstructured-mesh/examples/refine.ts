// Refines a cube of tetrahedra, renumbers it, and measures its cells in a kernel.
import { createDevice } from "@tenel/device";
import {
  boxMesh,
  cellBandwidth,
  cellQuality,
  DeviceMesh,
  refineMesh,
  reorderMesh,
} from "@tenel/unstructured-mesh";

const axis = [0, 0.2, 0.5, 1];
const fine = refineMesh(refineMesh(boxMesh([axis, axis, axis], { simplices: true })));
const { mesh } = reorderMesh(fine, "cuthill-mckee");
const worst = cellQuality(mesh).compactness.reduce((a, b) => Math.min(a, b));
console.log(`${mesh.cellCount} cells, of compactness ${worst.toFixed(2)} or more`);
console.log(`bandwidth: ${cellBandwidth(fine)} before reordering, ${cellBandwidth(mesh)} after`);

const device = await createDevice();
const onDevice = new DeviceMesh(device, mesh);
const volumes = device.allocate(onDevice.precision, mesh.cellCount);
onDevice.measureCells(volumes);
let total = 0;
for (const volume of await volumes.read()) total += volume;
console.log(`volume: ${total.toFixed(6)} m³`);
device.dispose();
