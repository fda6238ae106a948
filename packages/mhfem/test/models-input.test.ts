import { createDevice } from "@tenel/device";
import { boxMesh, Mesh } from "@tenel/unstructured-mesh";
import { afterAll, expect, test } from "vitest";
import { brooksCorey, DarcyFlow, IdealGasFlow, TwoPhaseFlow, vanGenuchten } from "../src/index.ts";
import { axis } from "./problems.ts";

const device = await createDevice({ backend: "js" });
afterAll(() => device.dispose());

const square = boxMesh([axis(4), axis(2)]);
const water = { density: 1000, dynamicViscosity: 1e-3 };
const soil = { porosity: 0.3, permeability: 1e-11 };
const law = brooksCorey({ entryPressure: 1000, lambda: 2 });
const sand = { ...soil, law, residualWettingSaturation: 0.1 };

const darcy = (options, mesh = square) =>
  new DarcyFlow(device, mesh, {
    ...{ fluid: water, materials: [soil], boundaries: { xMin: { pressure: 0 } } },
    ...options,
  });
const gas = (options, on = device) =>
  new IdealGasFlow(on, square, {
    fluid: { molarMass: 0.029, temperature: 300, dynamicViscosity: 2e-5 },
    ...{ materials: [soil], initial: { pressure: 1e5 }, timeStep: 1, ...options },
  });
const twoPhase = (options) =>
  new TwoPhaseFlow(device, square, {
    ...{ wetting: water, nonWetting: water, materials: [sand], timeStep: 1 },
    initial: { pressure: 0, wettingSaturation: 1 },
    boundaries: { xMin: { wetting: { pressure: 0 } } },
    ...options,
  });
const cut = boxMesh([axis(4), axis(2)], { holes: { gap: { min: [0.25, -1], max: [0.5, 2] } } });
const onLeft = (xMin) => ({ boundaries: { xMin } });
const startingAt = (wettingSaturation) => ({ initial: { pressure: 0, wettingSaturation } });
const permeable = (...permeability) => ({ materials: [{ ...soil, permeability }] });

test.each([
  [/nothing anchors the pressure: .* give a pressure/, () => darcy(onLeft({ massFlux: -1 }))],
  [/anchors the pressure in the separate part .* at \(0.625, 0.25, 0\)/, () => darcy({}, cut)],
  [/nothing anchors the pressure/, () => twoPhase(onLeft({ wetting: { volumeFlux: 1 } }))],
  [/"top" is no face group of the mesh, which has xMin/, () => darcy({ boundaries: { top: {} } })],
  [/"xMin" takes no "presure"/, () => darcy(onLeft({ presure: 1 }))],
  [/has pressure and massFlux; keep one/, () => darcy(onLeft({ pressure: 1, massFlux: 1 }))],
  [/"clay" of materials\[0\] is no cell/, () => darcy({ materials: [{ ...soil, group: "clay" }] })],
  [
    /cell 2 at \(0.625, 0.25, 0\) has no material/,
    () => darcy({ materials: [{ ...soil, where: (x) => x < 0.5 }] }),
  ],
  [/porosity is 30; .* at most 1/, () => darcy({ materials: [{ ...soil, porosity: 30 }] })],
  [/symmetric and positive definite/, () => darcy(permeable([1, 2], [2, 1]))],
  [/symmetric and positive definite/, () => darcy(permeable([2, 1], [0, 2]))],
  [/2 rows of 2/, () => darcy(permeable([1]))],
  [/give 2 numbers on a 2D mesh/, () => darcy({ gravity: [0, 0, -9.81] })],
  [/needs initial.pressure/, () => darcy({ fluid: { ...water, compressibility: 1e-9 } })],
  [/absolute initial.pressure is 0; make it above 0/, () => gas({ initial: { pressure: 0 } })],
  [/materials\[0\] is 0.1; make it above 0.1 and at most 1$/, () => twoPhase(startingAt(0.1))],
  [/at \(0.625, 0.25, 0\) is 1.125/, () => twoPhase(startingAt((x) => x + 0.5))],
  [/give initial.wettingSaturation/, () => twoPhase(startingAt(undefined))],
  [
    /wettingSaturation on "xMin" in materials\[0\] is 0.05/,
    () => twoPhase(onLeft({ wetting: { pressure: 0 }, wettingSaturation: 0.05 })),
  ],
  [/give with it the pressure of one phase/, () => twoPhase(onLeft({ wettingSaturation: 1 }))],
  [/materials\[0\] needs a law/, () => twoPhase({ materials: [soil] })],
  [/leave no room/, () => twoPhase({ materials: [{ ...sand, residualNonWettingSaturation: 1 }] })],
  [/the n of a van Genuchten law is 1; make it above 1/, () => vanGenuchten({ alpha: 1, n: 1 })],
])("refuses with %s", (message, make) => {
  expect(make).toThrow(message);
});

test("a gas is refused in f32", async () => {
  const single = await createDevice({ backend: "js", precision: "f32" });
  expect(() => gas({}, single)).toThrow(/gas flow needs f64/);
  single.dispose();
});

test("a cell takes the first material that matches its group and its place", () => {
  const cellGroups = new Map([["lens", Int32Array.of(1, 2, 5)]]);
  const materials = [
    { ...soil, group: "lens", where: (_x, y) => y < 0.5 },
    { ...soil, where: (x) => x < 0.5 },
    soil,
  ];
  const model = darcy({ materials }, new Mesh({ ...square.data, cellGroups }));
  expect([...model.cellMaterials]).toEqual([1, 0, 0, 2, 1, 1, 2, 2]);
  model.dispose();
});
