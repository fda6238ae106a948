import { createDevice } from "@tenel/device";
import { LatticeScalar } from "@tenel/lbm";
import { CurvatureFlow, GalerkinWillmoreFlow, LevelSet, WillmoreFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { CurveFlow, SplineMembrane } from "@tenel/parametric";
import {
  BendingModel,
  ConservativeAllenCahn,
  ConstrainedMembrane,
  HybridModel,
  NestedWillmoreFlow,
  OsmoticModel,
} from "@tenel/phase-field";
import { ranksInProcess } from "@tenel/tests/support";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "js", communicator: ranksInProcess(2)[0] });
afterAll(() => device.dispose());

const grid = new Grid({ min: [0, 0], max: [1, 1], spacing: 1 / 8 });
const refusal = "runs in one process, but its device has 2 ranks";

test.each([
  BendingModel,
  ConservativeAllenCahn,
  ConstrainedMembrane,
  CurvatureFlow,
  GalerkinWillmoreFlow,
  HybridModel,
  LatticeScalar,
  LevelSet,
  NestedWillmoreFlow,
  OsmoticModel,
  WillmoreFlow,
])("model %# on a grid refuses several ranks", (Model) => {
  expect(() => new Model(device, grid, { diffusivity: 1, timeStep: 1e-3 })).toThrow(refusal);
});

test("curves and spline membranes refuse several ranks", async () => {
  expect(() => new CurveFlow(device, {})).toThrow(refusal);
  await expect(SplineMembrane.create(device, {})).rejects.toThrow(refusal);
});
