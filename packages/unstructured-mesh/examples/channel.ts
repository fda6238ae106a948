// Meshes a channel with a post on its floor, finely around the post, and lists the boundary.
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";

const size = [2, 0.5, 0.5];
const post = { min: [0.5, 0.2, 0], max: [0.6, 0.3, 0.25] };
const axes = size.map((max, axis) => {
  const intervals = [{ min: post.min[axis], max: post.max[axis], spacing: 0.02 }];
  return gradedAxis({ min: 0, max, spacing: 0.05, intervals });
});
const mesh = boxMesh(axes, { holes: { post } });

console.log(`${mesh.cellCount} cells, ${mesh.faces.count} faces, ${mesh.pointCount} points`);
for (const [name, faces] of mesh.faceGroups) {
  const area = faces.reduce((sum, face) => sum + mesh.faceGeometry.measures[face], 0);
  console.log(`${name}: ${faces.length} faces, ${area.toFixed(3)} m²`);
}
console.log(`The point (1, 0.25, 0.1) lies in cell ${mesh.locate([1, 0.25, 0.1])}`);
