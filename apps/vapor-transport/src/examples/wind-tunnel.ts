import { brief, type CaseExample } from "@tenel/cases";

/** One of the three experiments of section 7.2.1 and Table 7.3 of Klinkovský's dissertation. */
interface Experiment {
  readonly name: string;
  readonly regime: string;
  /** The x of the centres of the upstream and the downstream block, in m. */
  readonly centres: readonly [number, number];
  /** φ_min, φ_max and γ of equation (7.9). */
  readonly humidity: readonly [number, number, number];
}

const experiments: readonly Experiment[] = [
  {
    name: "wind-tunnel",
    regime: "the first wake disturbs the second",
    centres: [-5.197, -5.647],
    humidity: [0.23, 0.275, 0.262402],
  },
  {
    name: "wind-tunnel-15cm",
    regime: "the second stands in the wake of the first",
    centres: [-5.047, -5.197],
    humidity: [0.236, 0.27, 0.184443],
  },
  {
    name: "wind-tunnel-105cm",
    regime: "the flow recovers between them",
    centres: [-5.197, -6.247],
    humidity: [0.217, 0.265, 0.402284],
  },
];

const halfWidth = 0.01575;

function block(name: string, x: number): string {
  const [back, front] = [brief(x - halfWidth), brief(x + halfWidth)];
  return `  - name: ${name}
    box: { min: [${back}, -${halfWidth}, 0], max: [${front}, ${halfWidth}, 0.195] }
    velocity: ["x < ${x} ? -1.5e-3 : 0", 0, 0]`;
}

function probe(name: string, x: number): string {
  const points = [0.025, 0.1, 0.25].map((z) => `[${brief(x - 0.06)}, 0, ${z}]`);
  return `  - name: ${name}
    points: [${points.join(", ")}]`;
}

function example({ name, regime, centres, humidity }: Experiment): CaseExample {
  const [first, second] = centres;
  const [least, most, exponent] = humidity;
  const apart = `${Math.round(100 * (first - second))} cm apart`;
  const text = `# Two wet limestone blocks, ${apart}, give off vapor in a wind tunnel:
# ${regime}. After chapter 7 of Klinkovský's dissertation.
# Units are SI. The air flows towards negative x; y = 0 is the centre line and z = 0 the soil.
kind: vapor-transport

fluid: { density: 1.184, kinematicViscosity: 15.52e-6 }   # air at 25 °C and 1 bar

# The last 3.89 m of the test section, 1 m wide to the nearest site.
domain:
  min: [-7.397, -0.504, 0]
  max: [-3.50675, 0.504, 1.134]
  spacing: 0.01575   # two sites across a block; half of this costs 16 times as much

referenceSpeed: 0.8   # of the free stream; it sets the time step

boundaries:   # the floor and the sides are walls
  xMin: { type: outflow }
  xMax:
    type: inflow
    # The 1/7 power law, in layers of 0.1 m on the floor and under the ceiling.
    velocity: &wind ["-0.8 * clamp(min(z, 1.0624 - z) / 0.1, 0, 1)^(1/7)", 0, 0]
    turbulence: { kineticEnergy: 0.01, lengthScale: 0.05, timeScale: 0.0625, modes: 3000, seed: 1 }

initialVelocity: *wind

bodies:
  # The ceiling rises from 1.0624 m at the inflow to 1.13 m at the outflow.
  - name: ceiling
    where: "z > 1.0624 + (1.13 - 1.0624) * (-3.507 - x) / 3.89"
    staircase: true   # far from the blocks, so not worth the cost of interpolation
  # Each block is 3.15 cm wide and 19.5 cm high. Moist air leaves its downstream side at 1.5 mm/s.
${block("first-block", first)}
${block("second-block", second)}

transport:
  # Humidity is solved in this box only. Its cells shrink to the lattice's spacing at the blocks.
  mesh:
    min: [-7.34, -0.35, 0]
    max: [-4.4, 0.35, 0.5]
    spacing: 0.021
  diffusivity: 25.52e-6   # of water vapor in air
  # Relative humidity: linear in the lowest 5 mm, then a fitted power law up to the blocks' height.
  initial: &ambient >-
    z < 0.005 ? ${most} + 0.01 * (1 - z / 0.005)
    : ${most} - (${most} - ${least}) * clamp((z - 0.005) / 0.19, 0, 1)^${exponent}
  boundaries:   # the other sides have zero gradient
    xMax: { humidity: *ambient }
    zMin: { humidity: ${brief(most + 0.01)} }
    # A block is wet up to 3.5 cm, and as dry as the air from 7 cm up.
    first-block: &wet { humidity: "1 - (1 - ${least}) * clamp(z / 0.035 - 1, 0, 1)" }
    second-block: *wet

time:
  end: 10          # the dissertation runs 100 s
  averageFrom: 3   # by then the turbulence of the inflow has reached the blocks

probes:   # 6 cm downstream of each block's centre
${probe("behind-first", first)}
${probe("behind-second", second)}

output: { every: 5 }   # the time between snapshots for ParaView
`;
  return { name, description: `Vapor from two blocks ${apart} in a wind tunnel`, text };
}

export const windTunnels: readonly CaseExample[] = experiments.map(example);
