import { z } from "zod";
import type { CaseKind } from "./case-kind.ts";
import { caseVersion } from "./read-case.ts";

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
      });
      const header = {
        $schema: { type: "string" },
        kind: { const: name, description },
        version: { const: caseVersion },
      };
      // The keys of a kind may be a union of sets of keys, such as one for each of its models.
      const sets = keys.oneOf ?? keys.anyOf ?? [keys];
      return sets.map((set) => ({ ...set, properties: { ...header, ...set.properties } }));
    }),
  };
}
