// Writes a scalar on a grid as out/bump.vti, for ParaView.
import { mkdir } from "node:fs/promises";
import { writeVti } from "@tenel/io";
import { writeFileAtomically } from "@tenel/io/node";
import { Grid } from "@tenel/ndarray";

const grid = new Grid({ min: [-1, -1], max: [1, 1], spacing: 0.05 });
const bump = Float32Array.from({ length: grid.size }, (_, site) =>
  Math.exp(-8 * Math.hypot(...grid.position(site)) ** 2),
);
await mkdir("out", { recursive: true });
await writeFileAtomically("out/bump.vti", writeVti(grid, { bump }));
console.log("Wrote out/bump.vti");
