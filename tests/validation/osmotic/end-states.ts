/** Where growth and shrinkage end, which follows from the conservation of the solute. */
import { Grid } from "@tenel/ndarray";
import { atMost, withinAbsolute, withinFactor, withinRelative } from "../rows.ts";
import { fluid, paper, quarterOf, run } from "./set-up.ts";

const balance = "exact: (ψ_out − ψ⁰) / (ψ_out − ψ_in)";
const growth = { name: "growth", from: [0.1, 0.8], inside: fluid(0.3), rigidity: 0.05 };
const shrinkage = { name: "shrinkage", from: [0.6, 0.8], inside: fluid(0.1), rigidity: 0.1 };
const common = { interfaceWidth: 0.01, areaPenalty: 5e4, timeStep: 1e-6 };
const volumeRatio = ({ from, inside }) => (0.8 - from[0]) / (0.8 - inside.equilibrium);

export async function flatRows(device) {
  const line = new Grid({ min: [0], max: [0.5], spacing: 1 / 256 });
  const rows = [];
  for (const setUp of [growth, shrinkage]) {
    const flat = {
      distance: (x) => 0.25 - x,
      areaPenalty: 0,
      timeStep: 2e-5,
      end: 0.012,
      tolerance: 1e-6,
    };
    const { first, last } = await run(device, line, { ...common, ...setUp, ...flat });
    const name = `C: flat membrane, ${setUp.name}, V / V₀`;
    rows.push(withinRelative(name, last.volume / first.volume, volumeRatio(setUp), 0.02, balance));
  }
  return rows;
}

/** The distance to r = radius + amplitude cos 10θ, in the first quadrant. */
function flower(radius, amplitude) {
  const reach = (angle) => radius + amplitude * Math.cos(10 * angle);
  const angles = Array.from({ length: 1001 }, (_, at) => (at * Math.PI) / 2000);
  const points = angles.map((a) => [reach(a) * Math.cos(a), reach(a) * Math.sin(a)]);
  return (x, y) =>
    Math.sign(reach(Math.atan2(y, x)) - Math.hypot(x, y)) *
    Math.sqrt(Math.min(...points.map((p) => (p[0] - x) ** 2 + (p[1] - y) ** 2)));
}

const wrinkled = flower(0.18, 0.03);
const flowers = [
  { ...growth, distance: wrinkled, end: 0.025, mostDrift: 0.00133 },
  {
    ...{ ...growth, name: "growth to a circle", inside: fluid(0.65), isTaut: true },
    ...{ distance: wrinkled, end: 0.025, mostDrift: 0.00265 },
  },
];

const source = `${paper}, sections 4.3 and 4.4`;

/** The membrane's own energy moves the end of each run a little. */
export async function growthRows(device) {
  const rows = [];
  for (const { name, mostDrift, isTaut, ...setUp } of flowers) {
    const { first, last, drift, solute } = await run(device, quarterOf(256), {
      ...common,
      ...setUp,
    });
    const circle = first.area ** 2 / (4 * Math.PI);
    const [volume, reason] = isTaut
      ? [circle / first.volume, "exact: a circle of the same perimeter"]
      : [volumeRatio(setUp), balance];
    const inner = isTaut ? 0.6 : setUp.inside.equilibrium;
    rows.push(
      withinRelative(`C: ${name}, V / V₀`, last.volume / first.volume, volume, 0.05, reason),
      withinAbsolute(`C: ${name}, ψ at the centre`, solute[0], inner, 0.02, source),
      atMost(`C: ${name}, drift of B at 100 times`, drift, mostDrift, source),
    );
  }
  return rows;
}

/** The drift peaks within 200 steps, which 100 samples would miss. */
export async function shrinkageRows(device) {
  const setUp = { ...common, ...shrinkage, distance: flower(0.3, 0.01), end: 0.04 };
  const { first, last, drift, solute } = await run(device, quarterOf(256), {
    ...setUp,
    samples: 500,
  });
  const missed = "not reproduced, so the band only bounds the difference";
  const ratio = last.volume / first.volume;
  return [
    withinRelative("C: shrinkage, V / V₀", ratio, volumeRatio(setUp), 0.05, balance),
    withinAbsolute("C: shrinkage, ψ at the centre", solute[0], 0.1, 0.02, source),
    withinFactor("C: shrinkage, drift of B at 500 times", drift, 0.0026, 2, `${source}; ${missed}`),
  ];
}
