import { chromiumPath } from "../../support/chromium.ts";
import { launchChromium, servePlayground } from "../../support/playground.ts";

const visits = 3;
const target = 5;

/** In the page: the seconds from the start of navigation until a second, different picture is drawn. */
function watch() {
  const context = new OffscreenCanvas(96, 32).getContext("2d", { willReadFrequently: true });
  let first: string | undefined;
  globalThis.moving = new Promise((resolve) => {
    const look = () => {
      const canvas = document.querySelector("canvas");
      if (canvas) context.drawImage(canvas, 0, 0, 96, 32);
      const { data } = context.getImageData(0, 0, 96, 32);
      if (data[3] > 0) first ??= data.join();
      if (first && first !== data.join()) resolve(performance.now() / 1000);
      else requestAnimationFrame(look);
    };
    look();
  });
}

/** The production build in a new Chromium without a GPU, from a plain host. The worst visit counts. */
export default async function playground() {
  if (!chromiumPath) throw new Error("Chromium is not installed; set CHROMIUM to its path");
  const site = await servePlayground();
  const seconds: number[] = [];
  try {
    while (seconds.length < visits) {
      const browser = await launchChromium(false);
      try {
        const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
        await page.addInitScript(`globalThis.__name = (f) => f; (${watch})()`);
        await page.goto(site.address);
        const handle = await page.waitForFunction("moving", undefined, { timeout: 120_000 });
        seconds.push(await handle.jsonValue());
      } finally {
        await browser.close();
      }
    }
  } finally {
    await site.close();
  }
  const value = Math.max(...seconds);
  const device = { backend: "wasm", precision: "f32", threads: 1 };
  const unit = "s to the first moving picture";
  return [
    {
      ...device,
      value,
      unit,
      baseline: "the target",
      baselineValue: target,
      ratio: target / value,
    },
  ];
}
