import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const program = fileURLToPath(new URL("child-program.ts", import.meta.url));

/** What `child-program.ts` reports. Rejects unless it ends by itself, with code 0 and no warning. */
export async function runChild(options, environment = {}) {
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ["--import=tsx", "--conditions=@tenel/source", program, JSON.stringify(options)],
    { env: { ...process.env, ...environment }, timeout: 60_000 },
  );
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout);
}
