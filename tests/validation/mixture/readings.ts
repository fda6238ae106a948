export const gasConstant = 8.314462618;

/** Air and trichloroethylene, by Pártl et al. (2019), Table 1. */
export const solventInAir = {
  gas: { molarMass: 0.02896, specificHeat: 1005 },
  vapor: { molarMass: 0.13139, specificHeat: 1300 },
  dynamicViscosity: 1.81e-5,
  thermalConductivity: 0.024,
  diffusivity: 8.35e-6,
  thermalDiffusionFactor: 0.35,
};

export const sand = {
  porosity: 0.399,
  permeability: 2e-9,
  density: 1500,
  specificHeat: 830,
  thermalConductivity: 0.2,
  dispersivity: 0.01,
};

export const airDensity = (pressure, temperature) =>
  (pressure * 0.02896) / (gasConstant * temperature);

/** The pressure of clean air at one temperature, over that `height` lower. */
export const barometric = (height, temperature) =>
  Math.exp(-9.81 * height * airDensity(1, temperature));

/** `{ x, y, value }` for each element of a field. */
export async function samples(model, name, component = 0) {
  const { components, position } = model.field(name);
  return Array.from(await components[component].read(), (value, index) => {
    const [x, y] = position(index);
    return { x, y, value };
  });
}

export async function valuesOf(model, name, component = 0) {
  return [...(await model.field(name).components[component].read())];
}

export async function greatestSpeed(model, name = "velocity") {
  const [u, v] = [await valuesOf(model, name, 0), await valuesOf(model, name, 1)];
  return Math.max(...u.map((along, index) => Math.hypot(along, v[index])));
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const nodes = (min, max, cells) =>
  Array.from({ length: cells + 1 }, (_, k) => min + ((max - min) * k) / cells);

/** By the midpoint rule. */
export function integral(integrand, from, to, parts = 2000) {
  const width = (to - from) / parts;
  return width * sum(Array.from({ length: parts }, (_, k) => integrand(from + (k + 0.5) * width)));
}
