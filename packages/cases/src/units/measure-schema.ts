import { z } from "zod";
import { readMeasure } from "./measure.ts";

type Definition = z.core.$ZodNumberDef & { readonly unit?: string };

/**
 * A number that may be given as text with a unit. It is a `ZodNumber`, and not a pipe into one, so
 * that `.max(1)` and the like apply to it, and to the converted value.
 */
export const ZodMeasure = z.core.$constructor<z.ZodNumber, Definition>(
  "ZodMeasure",
  (schema, definition) => {
    z.ZodNumber.init(schema, definition);
    const { parse } = schema._zod;
    schema._zod.parse = (payload, context) => {
      const input = payload.value;
      const value = typeof input === "string" ? readMeasure(input, definition.unit) : input;
      if (typeof value !== "string") return parse(Object.assign(payload, { value }), context);
      payload.issues.push({
        code: "invalid_format",
        format: "measure",
        input: `${input}`,
        message: value,
      });
      return payload;
    };
  },
);
