/** Runs the suite on the back end that the address names, reports, and goes where it is told. */
import { createDevice } from "@tenel/device";
import { threadsMeet } from "../../packages/device/test/threads-meet.ts";
import { caseNames, runCase } from "./suite.ts";

async function runSuite(backend) {
  const device = await createDevice({ backend, threads: crossOriginIsolated ? 2 : undefined });
  const outcomes = {};
  for (const name of caseNames) outcomes[name] = await runCase(device, name).catch(String);
  const threads = device.threads > 1 && (await threadsMeet(device)) ? device.threads : 1;
  device.dispose();
  return { backend: device.backend, threads, outcomes };
}

const backend = new URLSearchParams(location.search).get("backend") || undefined;
const report = await runSuite(backend).catch((error) => ({ error: String(error) }));
const answer = await fetch("/report", { method: "POST", body: JSON.stringify(report) });
location.replace(await answer.text());
