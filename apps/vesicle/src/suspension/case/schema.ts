import { domainKeys, itemName, nonNegative, positive } from "@tenel/cases";
import { z } from "zod";
import { ellipsoidKeys } from "../../fluid/ellipsoid-keys.ts";

const vesicle = z.strictObject({ name: itemName, ...ellipsoidKeys });

/** The keys of `kind: suspension`. */
export const suspensionSchema = z.strictObject({
  fluid: z.strictObject({ density: positive("kg/m³"), dynamicViscosity: positive("Pa s") }),
  membrane: z.strictObject({
    rigidity: positive("J"),
    areaModulus: nonNegative("N/m"),
    adhesion: nonNegative("J/m²").optional(),
    interfaceWidth: positive("m").optional(),
    mobility: positive("m s/kg").optional(),
  }),
  vesicles: z.array(vesicle).min(1).max(100),
  ...domainKeys,
  time: z.strictObject({ end: positive("s"), step: positive("s").optional() }),
});

export type SuspensionInput = z.output<typeof suspensionSchema>;
export type VesicleInput = z.output<typeof vesicle>;
