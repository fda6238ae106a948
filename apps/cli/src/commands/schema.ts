import { caseJsonSchema } from "@tenel/cases";
import type { Command } from "commander";
import type { Context } from "./context.ts";

export function addSchema(program: Command, { terminal, kinds }: Context): void {
  program
    .command("schema")
    .description("print the JSON Schema of case files, for editors")
    .action(() => {
      const schema = caseJsonSchema(kinds);
      terminal.result(schema, JSON.stringify(schema, undefined, 2));
    });
}
