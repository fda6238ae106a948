import { caseJsonSchema } from "@tenel/cases";
import type { Command } from "commander";
import { formatJson } from "../format.ts";
import type { Context } from "./context.ts";

export function addSchema(program: Command, { terminal, loadKinds }: Context): void {
  program
    .command("schema")
    .description("print the JSON Schema of case files, for editors")
    .action(async () => {
      const schema = caseJsonSchema(await loadKinds());
      terminal.result(schema, formatJson(schema));
    });
}
