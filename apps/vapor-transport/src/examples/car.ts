import type { CaseExample } from "@tenel/cases";

/** Its outline seen from the side, clockwise from the foot of the nose: x and z in mm. */
const outline = [
  [0, 0],
  [0, 35],
  [85, 55],
  [135, 100],
  [250, 100],
  [340, 55],
  [340, 0],
];
const halfWidth = 65;

/** A prism on the outline. Each flank is a fan from the middle of the floor, which sees it all. */
function carFile(): string {
  const count = outline.length;
  const flank = (y: number): string[] =>
    [...outline, [170, 20]].map(([x, z]) => `v ${x} ${y} ${z}`);
  const [nearHub, farHub] = [count + 1, 2 * count + 2];
  const faces = outline.flatMap((_, i) => {
    const [a, b] = [i + 1, ((i + 1) % count) + 1];
    const [c, d] = [a + nearHub, b + nearHub];
    return [`f ${a} ${b} ${d} ${c}`, `f ${b} ${a} ${nearHub}`, `f ${c} ${d} ${farHub}`];
  });
  const lines = ["# A model car, in mm", ...flank(-halfWidth), ...flank(halfWidth), ...faces];
  return `${lines.join("\n")}\n`;
}

export const car: CaseExample = {
  name: "car",
  description: "A body from a file: a model car in a crosswind",
  text: `# A model car, 34 cm long, at an angle to a wind of 5 m/s. Units are SI.
kind: flow

fluid: { density: 1.184, kinematicViscosity: 15.52e-6 }   # air at 25 °C and 1 bar

domain: { min: [-0.3, -0.3, 0], max: [1.1, 0.3, 0.4], spacing: 0.00625 }

referenceSpeed: 5   # it sets the time step

boundaries:
  xMin: { type: inflow, velocity: &wind [5, 0, 0] }
  xMax: { type: outflow }
  yMin: { type: slip }
  yMax: { type: slip }
  zMin: { type: wall, velocity: *wind }   # the road moves with the air
  zMax: { type: slip }

initialVelocity: *wind

bodies:
  - name: car
    file: car.obj             # STL, OBJ or PLY, beside this file
    scale: 0.001              # the file is in millimetres
    rotate: [0, 0, 10]        # then degrees about x, y and z
    translate: [0, -0.03, 0.025]
    pivot: [0.17, 0, 0]       # the point that the torque refers to

time: { end: 0.6, averageFrom: 0.3 }

probes:
  - { name: wake, points: [[0.45, 0.03, 0.05], [0.7, 0.03, 0.05]] }
`,
  files: { "car.obj": carFile() },
};
