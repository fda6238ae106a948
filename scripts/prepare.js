// npm runs this twice when it installs from a git URL, and only the first time must build. pnpm
// runs it after each install in a checkout, which has no use for the umbrella.
import { existsSync } from "node:fs";

if (!existsSync("node_modules/.pnpm") && !existsSync("dist")) {
  (await import("tsx/esm/api")).register();
  await import("./build-umbrella.ts");
}
