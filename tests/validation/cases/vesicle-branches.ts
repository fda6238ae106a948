import { AxisymmetricBranch, type BranchName } from "@tenel/parametric";
import { sweepBranches } from "@tenel/vesicle";
import { type Row, withinAbsolute } from "../rows.ts";

const source = "a separate sine-series solver, on the branches of Seifert et al. (1991)";

/** v, E / 8πκ, pole distance, height, width, and de/dv or, for stomatocytes, the neck diameter. */
const references: Record<BranchName, number[][]> = {
  prolate: [
    [0.95, 1.09557, 2.5931, 2.5931, 1.6585, -1.8821],
    [0.9, 1.18964, 2.8586, 2.8586, 1.4767, -1.8909],
    [0.8, 1.38744, 3.2889, 3.2889, 1.275, -2.1297],
    [0.7, 1.64327, 3.8109, 3.8109, 1.1651, -3.2322],
    [0.65, 1.82793, 4.1977, 4.1977, 1.075, -4.1515],
    [0.6, 2.06029, 4.6145, 4.6145, 0.9894, -5.1999],
  ],
  oblate: [
    [0.95, 1.10612, 1.422, 1.422, 2.2459, -2.1885],
    [0.9, 1.21786, 1.1765, 1.1765, 2.3241, -2.2771],
    [0.8, 1.45254, 0.8146, 0.8931, 2.411, -2.4104],
    [0.7, 1.69911, 0.5185, 0.7523, 2.457, -2.5181],
    [0.65, 1.82623, 0.3822, 0.7034, 2.4706, -2.5662],
    [0.6, 1.95568, 0.2503, 0.6632, 2.4792, -2.6111],
  ],
  stomatocyte: [
    [0.65, 1.9668, 0.336, 1.525, 1.893, 0.365],
    [0.6, 1.97738, 0.344, 1.577, 1.827, 0.248],
    [0.55, 1.9838, 0.327, 1.587, 1.784, 0.192],
  ],
};

function compareBranch(name: BranchName): Row[] {
  const branch = new AxisymmetricBranch(name);
  const hasNeck = name === "stomatocyte";
  return references[name].flatMap(([v, energy, poles, height, width, last]) => {
    const shape = branch.at(v);
    if ("reason" in shape) throw new Error(`no ${name} at v = ${v}: ${shape.reason}`);
    // By default, two units of the reference's last digit.
    const row = (
      label: string,
      measured: number,
      expected: number,
      tolerance = hasNeck ? 2e-3 : 2e-4,
    ): Row =>
      withinAbsolute(`${name} at v = ${v}: ${label}`, measured, expected, tolerance, source);
    return [
      row("energy", shape.energy, energy, hasNeck ? 1e-4 : 2e-5),
      row("pole distance", shape.poleDistance, poles),
      row("height", shape.height, height),
      row("width", shape.width, width),
      hasNeck
        ? row("neck", shape.neckDiameter ?? NaN, last)
        : row("de/dv", -shape.pressure / 6, last),
    ];
  });
}

/** Where the oblate's poles meet, by bisection. */
function poleContact(): number {
  const oblates = new AxisymmetricBranch("oblate");
  let [low, high] = [0.45, 0.6];
  while (high - low > 1e-5) {
    const middle = (low + high) / 2;
    if ("reason" in oblates.at(middle)) low = middle;
    else high = middle;
  }
  return high;
}

export default async function vesicleBranches(): Promise<Row[]> {
  const { crossings } = sweepBranches(0.55, 1);
  const crossing = (below: BranchName, above: BranchName, v: number, energy: number): Row[] => {
    const found = crossings.find((each) => each.below === below && each.above === above);
    const label = `${below} to ${above}`;
    return [
      withinAbsolute(`${label}: v`, found?.reducedVolume ?? NaN, v, 1e-3, source),
      withinAbsolute(`${label}: energy`, found?.energy ?? NaN, energy, 2e-4, source),
    ];
  };
  const beyond = new AxisymmetricBranch("stomatocyte").at(0.7);
  const end = ("limit" in beyond ? beyond.limit : undefined) ?? NaN;
  return [
    ...compareBranch("prolate"),
    ...compareBranch("oblate"),
    ...compareBranch("stomatocyte"),
    ...crossing("oblate", "prolate", 0.6511, 1.8235),
    ...crossing("stomatocyte", "oblate", 0.5912, 1.9787),
    withinAbsolute("end of the stomatocytes: v", end, 0.6605, 5e-4, source),
    withinAbsolute("contact of the oblate's poles: v", poleContact(), 0.5027, 1e-4, source),
  ];
}
