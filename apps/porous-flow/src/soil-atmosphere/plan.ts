import {
  type CasePlan,
  type PlanContext,
  type Problem,
  quote,
  refuseAny,
  refuseAt,
  suggest,
} from "@tenel/cases";
import {
  AirFlow,
  airSetup,
  physicsOf,
  planSoilAtmosphere,
  SoilAtmosphere,
  type SoilAtmosphereOptions,
} from "@tenel/gas-flow";
import { Grid } from "@tenel/ndarray";
import { type Mesh, requireMaterials } from "@tenel/unstructured-mesh";
import { loadMesh } from "../domain/load-mesh.ts";
import { unusedMaterials } from "../domain/materials.ts";
import { positionOf } from "../domain/places.ts";
import { surveyAll } from "./check.ts";
import { type LayeredFlow, type Layers, readFields } from "./layers.ts";
import { caseNotes } from "./notes.ts";
import { Probes } from "./probes.ts";
import { SoilAtmosphereRun } from "./run.ts";
import type { SoilAtmosphereInput } from "./schema.ts";

type SoilInput = NonNullable<SoilAtmosphereInput["soil"]>;

/** The air alone, or with its soil. */
interface Part extends Pick<CasePlan, "facts" | "notes" | "bytes"> {
  readonly layers: Layers;
  readonly timeStep: number;
  readonly airTimeStep: number;
  readonly airStepsPerStep: number;
  build(): LayeredFlow;
}

/** For each cell of the air: on the device, and on the host for the set-up and the report. */
const bytesPerCell = { device: 500, host: 400 };
/** The default step is the time in which this speed, in m/s, crosses a cell, as in the paper. */
const couplingSpeed = 1;

export async function planCase(
  input: SoilAtmosphereInput,
  context: PlanContext,
): Promise<CasePlan> {
  const { device } = context;
  const { mixture, gravity, soil, time } = input;
  const { domain, ...air } = input.air;
  const sizeKey = ["air", "domain", "spacing"];
  const grid = refuseAt(sizeKey, () => new Grid(domain));
  const need = (bytesPerCell.device + bytesPerCell.host) * grid.size;
  refuseAt(sizeKey, () => device.requireMemory(need, `air of ${grid.shape.join(" × ")} cells`));
  const physics = refuseAt(["mixture"], () => physicsOf({ mixture, gravity }));
  const alone = { ...air, maxTimeStep: soil ? undefined : time.step };
  const { bytes, maxTimeStep } = refuseAt(["air"], () => airSetup(grid, physics, alone));
  const build = (): AirFlow => new AirFlow(device, grid, { mixture, gravity, ...alone });
  const pace = { timeStep: maxTimeStep, airTimeStep: maxTimeStep, airStepsPerStep: 1 };
  const part: Part = soil
    ? await planSoil(input, soil, grid, context)
    : { facts: {}, notes: [], layers: { grid }, bytes, build, ...pace };
  const { layers, timeStep, airTimeStep, airStepsPerStep } = part;
  const probes = new Probes(input.probes, layers);
  const steps = Math.ceil((time.end / timeStep) * (1 - 1e-9));
  const slowdown = airStepsPerStep / Math.ceil(timeStep / maxTimeStep);
  return {
    facts: {
      shape: { label: "Cells of the air", value: grid.shape },
      spacing: { label: "Spacing", value: grid.spacing, unit: "m" },
      ...part.facts,
      airTimeStep: { label: "Longest step of the air", value: airTimeStep, unit: "s" },
      steps: { label: soil ? "Steps" : "Steps, at least", value: steps },
    },
    notes: [
      ...part.notes,
      ...caseNotes(input, grid, { steps, timeStep, airStepsPerStep, slowdown }),
    ],
    bytes: part.bytes + bytesPerCell.host * grid.size,
    sizeKey,
    async start() {
      const model = part.build();
      return new SoilAtmosphereRun(model, { input, layers, probes }, await readFields(model));
    },
  };
}

async function planSoil(
  input: SoilAtmosphereInput,
  { mesh: given, slipCoefficient, materials, ...soil }: SoilInput,
  grid: Grid,
  context: PlanContext,
): Promise<Part> {
  const { mixture, gravity, time } = input;
  const { domain: _, ...air } = input.air;
  const { mesh, notes } = await loadMesh({ model: "gas", mesh: given }, context, ["soil", "mesh"]);
  refuseAny(checkSoilValues(soil, mesh, time.end));
  const cellMaterials = refuseAt(["soil", "materials"], () => requireMaterials(mesh, materials));
  const options: SoilAtmosphereOptions = {
    ...{ mixture, gravity, air, slipCoefficient },
    soil: { ...soil, materials: materials.map(({ name: _, ...material }) => material) },
    timeStep: time.step ?? Math.min(grid.spacing / couplingSpeed, time.end / 10),
  };
  const plan = refuseAt(["soil"], () => planSoilAtmosphere(grid, mesh, options));
  const { bytes, timeStep, airTimeStep, airStepsPerStep } = plan;
  const unused = unusedMaterials(materials.map((_, index) => cellMaterials.includes(index)));
  return {
    facts: {
      soilPoints: { label: "Points of the soil", value: mesh.pointCount },
      timeStep: { label: "Step of the soil and the exchange", value: timeStep, unit: "s" },
      airStepsPerStep: { label: "Steps of the air in each, at least", value: airStepsPerStep },
    },
    notes: [...notes, ...unused],
    layers: { grid, mesh, cellMaterials },
    ...{ bytes, timeStep, airTimeStep, airStepsPerStep },
    build: () => new SoilAtmosphere(context.device, grid, mesh, options),
  };
}

function checkSoilValues(
  { initial, boundaries }: Pick<SoilInput, "initial" | "boundaries">,
  mesh: Mesh,
  end: number,
): Problem[] {
  const points = Array.from({ length: mesh.pointCount }, (_, k) => positionOf(mesh.points, k));
  const atBoundaries = Object.entries(boundaries).flatMap(([name, boundary]) => {
    const path = ["soil", "boundaries", name];
    const faces = mesh.faceGroups.get(name);
    if (!faces) {
      const message = `the soil has no boundary ${quote(name)}; ${suggest(name, [...mesh.faceGroups.keys()])}`;
      return [{ path, message }];
    }
    const places = Array.from(faces, (face) => positionOf(mesh.faceGeometry.centroids, face))
      .filter(([x, y]) => boundary.where?.(x, y, 0) ?? true)
      .map((place) => place.slice(0, 2));
    return surveyAll(path, boundary, places, end);
  });
  const flat = points.map((point) => point.slice(0, 2));
  return [...surveyAll(["soil", "initial"], initial, flat), ...atBoundaries];
}
