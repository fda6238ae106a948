import { createDevice } from "@tenel/device";
import { sphere, surfaceFacts, surfaceShape } from "@tenel/geometry";
import { readMeshFile } from "@tenel/io/node";
import { inflow, LatticeFlow, outflow, periodic, slip } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { readField } from "../flow/fields.ts";
import { referencePath } from "../flow/reference-data.ts";
import { withinRelative } from "../rows.ts";

const sidesOf = (axes, boundary) =>
  Object.fromEntries(axes.flatMap((axis) => ["Min", "Max"].map((end) => [axis + end, boundary])));

/** A grid from a corner, moved so that none of the body's planes of symmetry is one of its own. */
function gridOf(corner, lengths, spacing) {
  const min = corner.map((at, axis) => at + [0.13, 0.29, 0.41][axis] * spacing);
  return new Grid({ min, max: min.map((at, axis) => at + lengths[axis]), spacing });
}

/** The drag in a stream at Re 50, in N. */
async function dragInStream(device, ball, spacing) {
  const flow = new LatticeFlow(device, gridOf([-4, -3, -3], [12, 6, 6], spacing), {
    kinematicViscosity: 2 / 50,
    referenceSpeed: 1,
    initialVelocity: [1, 0, 0],
    boundaries: { xMin: inflow([1, 0, 0]), xMax: outflow(), ...sidesOf(["y", "z"], slip()) },
    bodies: { ball },
  });
  await simulate(flow, { end: 30 });
  const [drag] = await flow.force("ball");
  flow.dispose();
  return drag;
}

const cell = 4;

/** The drag in a cubic array of such bodies at Re 0.01, over μ and the mean velocity, in m. */
async function dragInArray(device, ball, spacing) {
  const flow = new LatticeFlow(device, gridOf([-2, -2, -2], [cell, cell, cell], spacing), {
    kinematicViscosity: 1,
    referenceSpeed: 0.01,
    acceleration: [0.004, 0, 0],
    boundaries: sidesOf(["x", "y", "z"], periodic()),
    bodies: { ball },
  });
  // The start dies away by e in 1.2 s.
  await simulate(flow, { end: 9 });
  const [[drag], [speeds]] = [await flow.force("ball"), await readField(flow, "velocity")];
  const fluidSites = flow.solid.filter((solid) => !solid).length;
  flow.dispose();
  // A pressure gradient, unlike an acceleration, also pushes the body's own volume.
  return (drag * speeds.length) / fluidSites / (speeds.reduce((a, b) => a + b) / speeds.length);
}

/** The same from the series in the solid share c of Hasimoto (1959), and Sangani and Acrivos (1982). */
function stokesDragInArray(radius) {
  const c = (4 / 3) * Math.PI * (radius / cell) ** 3;
  const higher = -1.5593 * c ** 2 + 3.9799 * c ** (8 / 3) - 3.0734 * c ** (10 / 3);
  return (6 * Math.PI * radius) / (1 - 1.7601 * Math.cbrt(c) + c + higher);
}

/**
 * A polyhedron of 1280 triangles from an STL file. Its corners lie on the unit sphere, so it is the
 * smaller of the two, and is compared with the sphere of its own volume.
 */
export default async function stlSphere({ backend, full }) {
  const { mesh } = await readMeshFile(referencePath("surfaces/unit_sphere.STL"));
  const radius = Math.cbrt((3 * surfaceFacts(mesh).signedVolume) / (4 * Math.PI));
  const [polyhedron, exact] = [surfaceShape(mesh), sphere([0, 0, 0], radius)];
  const sites = full ? 24 : 16;
  const device = await createDevice({ backend });
  const rows = [
    withinRelative(
      `drag at Re 50, ${sites} sites across`,
      await dragInStream(device, polyhedron, 2 / sites),
      await dragInStream(device, exact, 2 / sites),
      0.02,
      "the exact sphere of the same volume, on the same lattice",
    ),
    withinRelative(
      `drag in a cubic array at Re 0.01, ${sites} sites across`,
      await dragInArray(device, polyhedron, 2 / sites),
      stokesDragInArray(radius),
      0.02,
      "the series of Sangani and Acrivos (1982) for spheres of the same volume",
    ),
  ];
  device.dispose();
  return rows;
}
