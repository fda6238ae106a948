import { probeBackends } from "@tenel/device";
import type { Command } from "commander";
import { formatColumns } from "../format.ts";
import type { Context } from "./context.ts";

export function addDevices(program: Command, { terminal }: Context): void {
  program
    .command("devices")
    .description("list the back ends that work here, and why the others do not")
    .action(async () => {
      const statuses = await probeBackends();
      const rows = statuses.map(({ backend, available, precisions, detail }) => [
        backend,
        available ? precisions.join(", ") : "not available",
        detail.replaceAll("\n", " "),
      ]);
      terminal.result(statuses, formatColumns(rows));
    });
}
