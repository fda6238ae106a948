import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { createDevice } from "@tenel/device";

const places = [
  "/usr/lib/chromium/chromium",
  "/usr/lib/chromium-browser/chromium-browser",
  "/usr/lib64/chromium-browser/chromium-browser",
  "/opt/google/chrome/chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

/** The browser's executable: `CHROMIUM`, or else the first in a usual place. */
export const chromiumPath = process.env.CHROMIUM || places.find((place) => existsSync(place));

/** These keep the browser from reaching any other machine. */
export const quietFlags = [
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** Where there is no GPU, gives this process and its children the one that Chromium emulates. */
export async function provideGpu() {
  const driver = chromiumPath && join(dirname(chromiumPath), "vk_swiftshader_icd.json");
  if (process.env.VK_ICD_FILENAMES || !driver || !existsSync(driver)) return;
  try {
    (await createDevice({ backend: "webgpu" })).dispose();
  } catch {
    process.env.VK_ICD_FILENAMES = driver;
  }
}
