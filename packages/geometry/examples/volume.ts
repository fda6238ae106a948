import { box, sphere, union } from "@tenel/geometry";

const dome = union(box([-1, -1, -1], [1, 1, 0]), sphere([0, 0, 0], 1));

const count = 60;
const centres = Array.from({ length: count }, (_, i) => -1 + (2 * i + 1) / count);
let inside = 0;
for (const z of centres) {
  for (const y of centres) for (const x of centres) if (dome.distance(x, y, z) < 0) inside++;
}
const exact = 4 + (2 * Math.PI) / 3;
console.log(`volume: ${((8 * inside) / count ** 3).toFixed(3)} m³, exactly ${exact.toFixed(3)}`);
