import { caseJsonSchema } from "@tenel/cases";
import type { Command } from "commander";
import { formatJson } from "../format.ts";
import type { Context } from "./context.ts";

export function addSchema(program: Command, { terminal, kinds }: Context): void {
  program
    .command("schema")
    .description("print the JSON Schema of case files, for editors")
    .action(() => {
      const schema = caseJsonSchema(kinds);
      terminal.result(schema, formatJson(schema));
    });
}
