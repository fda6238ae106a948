import { createDevice } from "@tenel/device";
import { boxMesh } from "@tenel/unstructured-mesh";
import { afterAll, beforeAll, expect } from "vitest";

export const mixture = {
  gas: { molarMass: 0.02896, specificHeat: 1005 },
  vapor: { molarMass: 0.13139, specificHeat: 1300 },
  dynamicViscosity: 1.81e-5,
  thermalConductivity: 0.024,
  diffusivity: 8.35e-6,
  thermalDiffusionFactor: 0.35,
};
export const sand = {
  porosity: 0.4,
  permeability: 2e-9,
  density: 1500,
  specificHeat: 830,
  thermalConductivity: 0.2,
  dispersivity: 0.01,
};
export const still = { pressure: 1e5, temperature: 300 };
export const density = (1e5 * 0.02896) / (8.314462618 * 300);

export const triangles = (...axes) => boxMesh(axes, { simplices: true });

export const valuesOf = async (model, name, axis = 0) => [
  ...(await model.field(name).components[axis].read()),
];

/** A device for one file's tests. WebAssembly compiles quickest. */
export function sharedDevice() {
  const on = { device: undefined };
  beforeAll(async () => {
    on.device = await createDevice({ backend: "wasm", precision: "f64", threads: 1 });
  });
  afterAll(() => on.device.dispose());
  return on;
}

export async function expectToResume(create) {
  const [whole, resumed] = [create(), create()];
  for (let step = 0; step < 3; step++) await whole.step();
  resumed.restoreState(await whole.saveState());
  for (const name of whole.fieldNames) {
    expect(await valuesOf(resumed, name)).toEqual(await valuesOf(whole, name));
  }
  for (const model of [whole, whole, resumed, resumed]) await model.step();
  expect(await resumed.saveState()).toEqual(await whole.saveState());
  expect(await resumed.massBalance()).toEqual(await whole.massBalance());
  expect(() => resumed.restoreState({ steps: 1 })).toThrow(/saved state does not fit/);
}
