// Extracts the surface of a ring from a field on a grid, and turns it into a shape.
import { contour, surfaceFacts, surfaceShape } from "@tenel/geometry";
import { Grid } from "@tenel/ndarray";

const grid = new Grid({ min: [-1.5, -1.5, -0.5], max: [1.5, 1.5, 0.5], spacing: 0.05 });
const field = new Float64Array(grid.size).map((_, site) => {
  const [x, y, z] = grid.position(site);
  return Math.hypot(Math.hypot(x, y) - 1, z);
});
const ring = contour(grid, field, 0.3);
if (!ring) throw new Error("the field never reaches 0.3");

const { signedVolume, watertight } = surfaceFacts(ring);
const exact = 2 * Math.PI ** 2 * 0.3 ** 2;
console.log(`${ring.cellCount} triangles, ${watertight ? "watertight" : "with leaks"}`);
console.log(`volume: ${signedVolume.toFixed(3)} m³, exactly ${exact.toFixed(3)}`);
console.log(`the centre is ${surfaceShape(ring).distance(0, 0, 0).toFixed(2)} m from the ring`);
