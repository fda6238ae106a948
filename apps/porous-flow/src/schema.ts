import { condition, nonNegative, point, positive, quantity, real } from "@tenel/cases";
import { z } from "zod";

const name = z.string().min(1).max(100);
/** Gmsh's groups may have numbers alone. */
const group = z.union([name, z.int()]).transform(String);
const fraction = nonNegative().lt(1);

const box = z.strictObject({
  min: point(),
  max: point(),
  cells: z.array(z.int().min(1)).min(1).max(3),
  simplices: z.boolean().default(false),
});
const path = z.string().min(1);
const meshFile = z.strictObject({ file: path, refine: z.int().min(0).max(10).default(0) });

export const meshFiles = [path.transform((file) => ({ file, refine: 0 })), meshFile] as const;

export const selection = { group: group.optional(), where: condition().optional() };

const material = z.strictObject({
  name: name.optional(),
  ...selection,
  porosity: positive().max(1),
  permeability: z.union([positive("m²"), z.array(positive("m²")), z.array(z.array(real("m²")))]),
});

const twoPhaseMaterial = material.extend({
  brooksCorey: z.strictObject({ entryPressure: positive("Pa"), lambda: positive() }).optional(),
  vanGenuchten: z
    .strictObject({
      alpha: positive("1/Pa"),
      n: real().gt(1),
      nonWettingExponent: nonNegative().optional(),
    })
    .optional(),
  residualWettingSaturation: fraction.default(0),
  residualNonWettingSaturation: fraction.default(0),
  initialWettingSaturation: quantity().optional(),
});

const liquid = z.strictObject({ density: positive("kg/m³"), dynamicViscosity: positive("Pa s") });

const level = z.strictObject({
  pressure: quantity("Pa").optional(),
  head: quantity("m").optional(),
});

const liquidCondition = level.extend({
  massFlux: quantity("kg/(m² s)").optional(),
  volumeFlux: quantity("m/s").optional(),
});

const source = z.strictObject({
  point: point().optional(),
  where: condition().optional(),
  massRate: quantity("kg/s").optional(),
  massRatePerVolume: quantity("kg/(m³ s)").optional(),
});

const control = z.strictObject({
  minStep: positive("s").optional(),
  maxStep: positive("s").optional(),
  pressureChange: positive("Pa").optional(),
  stops: z.array(positive("s")).optional(),
});
const time = z.strictObject({
  end: positive("s"),
  step: positive("s").optional(),
  control: control.optional(),
});

const common = {
  mesh: z.union([meshFiles[0], box, meshFiles[1]]),
  gravity: z.array(real("m/s²")).optional(),
  probes: z.array(z.strictObject({ name, points: z.array(point()).min(1) })).default([]),
  output: z
    .strictObject({ every: positive("s").optional(), slicesThrough: point().optional() })
    .default({}),
  solver: z
    .strictObject({
      tolerance: positive().lt(1).optional(),
      maxIterations: z.int().min(1).optional(),
      preconditioner: z.enum(["auto", "amg", "jacobi"]).optional(),
      lumping: z.boolean().optional(),
    })
    .default({}),
};

const darcy = z.strictObject({
  model: z.literal("darcy"),
  ...common,
  fluid: liquid.extend({ compressibility: nonNegative("1/Pa").default(0) }),
  materials: z.array(material).min(1),
  initial: level.optional(),
  boundaries: z.record(z.string(), liquidCondition.extend(selection)).default({}),
  sources: z.array(source).default([]),
  time: time.optional(),
});

const gas = z.strictObject({
  model: z.literal("gas"),
  ...common,
  fluid: z.strictObject({
    molarMass: positive("kg/mol"),
    temperature: positive("K"),
    dynamicViscosity: positive("Pa s"),
  }),
  materials: z.array(material).min(1),
  initial: z.strictObject({ pressure: quantity("Pa") }),
  boundaries: z
    .record(z.string(), liquidCondition.omit({ head: true }).extend(selection))
    .default({}),
  sources: z.array(source).default([]),
  upwind: z.boolean().default(false),
  time,
});

const twoPhaseBoundary = z.strictObject({
  ...selection,
  wetting: liquidCondition.optional(),
  nonWetting: liquidCondition.omit({ head: true }).optional(),
  wettingSaturation: quantity().optional(),
});

const twoPhase = z.strictObject({
  model: z.literal("two-phase"),
  ...common,
  fluids: z.strictObject({ wetting: liquid, nonWetting: liquid }),
  materials: z.array(twoPhaseMaterial).min(1),
  initial: level.extend({ wettingSaturation: quantity().optional() }),
  boundaries: z.record(z.string(), twoPhaseBoundary).default({}),
  sources: z.array(source.extend({ phase: z.enum(["wetting", "nonWetting"]) })).default([]),
  time: time.extend({
    control: control.extend({ saturationChange: positive().max(1).optional() }).optional(),
  }),
});

/** The keys of `kind: porous`. */
export const porousSchema = z.discriminatedUnion("model", [darcy, gas, twoPhase]);

export type PorousInput = z.output<typeof porousSchema>;
export type TwoPhaseInput = z.output<typeof twoPhase>;
export type BoxInput = z.output<typeof box>;
export type MaterialInput = z.output<typeof material>;
export type TwoPhaseMaterialInput = z.output<typeof twoPhaseMaterial>;
export type LevelInput = z.output<typeof level>;
export type ConditionInput = z.output<typeof liquidCondition>;
export type SourceInput = z.output<typeof source>;
