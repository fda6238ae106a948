import { z } from "zod";
import type { CaseKind } from "./case-kind.ts";
import { caseVersion } from "./read-case.ts";
import { numberPattern } from "./units/measure.ts";
import { ZodMeasure } from "./units/measure-schema.ts";

/** A JSON Schema (draft 7) of case files of these kinds, with which editors complete and check. */
export function caseJsonSchema(kinds: readonly CaseKind[]): Record<string, unknown> {
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Tenel case file",
    type: "object",
    required: ["kind"],
    properties: { kind: { enum: kinds.map((kind) => kind.name) } },
    anyOf: kinds.flatMap(({ name, description, schema }) => {
      const { $schema: _draft, ...keys } = z.toJSONSchema(schema, {
        io: "input",
        target: "draft-7",
        unrepresentable: "any",
        override: allowText,
      });
      const header = {
        $schema: { type: "string" },
        kind: { const: name, description },
        version: { enum: [caseVersion, String(caseVersion)] },
      };
      // The keys of a kind may be a union of sets of keys, such as one for each of its models.
      const sets = keys.oneOf ?? keys.anyOf ?? [keys];
      return sets.map((set) => ({ ...set, properties: { ...header, ...set.properties } }));
    }),
  };
}

/** A number may be text. Its bounds, and the dimension of its unit, are left to the reader. */
function allowText(node: {
  zodSchema: z.core.$ZodType;
  jsonSchema: Record<string, unknown>;
}): void {
  const { zodSchema, jsonSchema } = node;
  if (jsonSchema.type !== "number" && jsonSchema.type !== "integer") return;
  if (!(zodSchema instanceof z.core.$ZodNumber)) return;
  const unit = zodSchema instanceof ZodMeasure ? String.raw`([^\d.,].*)?` : "";
  jsonSchema.type = [jsonSchema.type, "string"];
  jsonSchema.pattern = String.raw`^\s*${numberPattern}${unit}\s*$`;
}
