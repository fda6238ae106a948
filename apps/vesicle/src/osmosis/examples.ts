import type { CaseExample } from "@tenel/cases";

interface Variant {
  readonly outline: string;
  readonly inside: string;
  readonly rigidity: number;
  readonly end: number;
}

function example(name: string, description: string, variant: Variant): CaseExample {
  const text = `# ${description}.
# The model is that of Tang et al. (2022), in a plane and without units.
kind: vesicle

start:                       # a formula that is negative inside the membrane
  outline: "${variant.outline}"

osmosis:
  domain: { min: [-0.4, -0.4], max: [0.4, 0.4] }     # its sides are mirrors
  # A fluid's free energy is stiffness / 2 * (concentration - equilibrium)^2. The membrane
  # swells if the inner fluid starts below its equilibrium, and shrinks if it starts above.
  inside: { ${variant.inside}, stiffness: 1e5 }
  outside: { initial: 0.8, equilibrium: 0.8, stiffness: 1e5 }
  rigidity: ${variant.rigidity}
  areaPenalty: 5e4           # holds the perimeter; a larger one needs a shorter step

spacing: 0.00625             # the paper has 0.00390625
interfaceWidth: 0.01

time: { end: ${variant.end}, step: 1e-6 }
output:
  every: 0.001               # snapshots, for ParaView
`;
  return { name, description, text };
}

export const osmoticGrowth = example(
  "osmotic-growth",
  "A wrinkled vesicle swells by osmosis, at a fixed perimeter",
  {
    outline: "hypot(x, y) - 0.18 - 0.03 * cos(10 * atan2(y, x))",
    inside: "initial: 0.1, equilibrium: 0.65",
    rigidity: 0.05,
    end: 0.005,
  },
);

export const osmoticShrinkage = example(
  "osmotic-shrinkage",
  "A round vesicle shrinks by osmosis, and wrinkles",
  {
    outline: "hypot(x, y) - 0.3 - 0.01 * cos(10 * atan2(y, x))",
    inside: "initial: 0.6, equilibrium: 0.1",
    rigidity: 0.1,
    end: 0.005,
  },
);
