import type { CaseExample } from "@tenel/cases";
import { flowKind, vaporKind } from "@tenel/vapor-transport";

const air = "fluid: { density: 1.184, kinematicViscosity: 15.52e-6 }   # air at 25 °C and 1 bar";

const humidity = `  diffusivity: 25.52e-6   # of water vapor in air
  initial: 0.25           # relative humidity
  boundaries:
    xMin: { humidity: 0.25 }
    first-block: { humidity: 1 }
    second-block: { humidity: 1 }`;

const blocks2d: CaseExample = {
  name: "blocks-2d",
  description: "Wet blocks, 2D",
  text: `# Two wet blocks give off vapor in a light wind, seen from above. Units are SI.
kind: vapor-transport

${air}

domain: { min: [0, 0], max: [0.9, 0.32], spacing: 0.005 }

referenceSpeed: 0.1

boundaries:
  xMin: { type: inflow, velocity: [0.1, 0] }
  xMax: { type: outflow, absorbingLength: 0.05 }
  yMin: { type: slip }
  yMax: { type: slip }

initialVelocity: [0.1, 0]

bodies:
  - { name: first-block, box: { min: [0.12, 0.11], max: [0.16, 0.15] } }
  - { name: second-block, box: { min: [0.28, 0.18], max: [0.32, 0.22] } }

transport:
  mesh: { min: [0, 0], max: [0.9, 0.32] }
${humidity}

time: { end: 300 }
`,
};

const blocks3d: CaseExample = {
  name: "blocks-3d",
  description: "Wet blocks, 3D",
  text: `# Two wet blocks stand on the floor of a small wind tunnel. Units are SI.
kind: vapor-transport

${air}

domain: { min: [0, -0.1, 0], max: [0.6, 0.1, 0.22], spacing: 0.01 }

referenceSpeed: 0.1

boundaries:   # the floor is a wall
  xMin: { type: inflow, velocity: ["0.1 * min(z / 0.05, 1)^(1/7)", 0, 0] }
  xMax: { type: outflow, absorbingLength: 0.05 }
  yMin: { type: slip }
  yMax: { type: slip }
  zMax: { type: slip }

initialVelocity: [0.1, 0, 0]

bodies:
  - { name: first-block, box: { min: [0.1, -0.02, 0], max: [0.14, 0.02, 0.12] } }
  - { name: second-block, box: { min: [0.29, -0.02, 0], max: [0.33, 0.02, 0.12] } }

transport:
  mesh: { min: [0, -0.1, 0], max: [0.6, 0.1, 0.22] }
${humidity}

time: { end: 300 }
`,
};

/** Two that are small enough to watch on any machine, and then those of the `tenel` program. */
export const tunnelExamples: readonly CaseExample[] = [
  blocks2d,
  blocks3d,
  ...[...flowKind.examples, ...vaporKind.examples].map((example) => ({
    ...example,
    description: `tenel run ${example.name}`,
  })),
];
