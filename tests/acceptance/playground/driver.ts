import { readFile } from "node:fs/promises";
import { expect, onTestFinished } from "vitest";

/** Generous, as a software GPU on a busy machine takes its time. */
const timeout = 180_000;

export const eventually = (read) => expect.poll(read, { timeout, interval: 100 });

const numbersIn = (text) =>
  (
    text
      .replaceAll("−", "-")
      .replace(/(?<=\d),(?=\d)/g, "")
      .match(/-?\d[\d.]*(e[-+]?\d+)?/g) ?? []
  ).map(Number);

/** Opens the playground for one test, which fails if the page throws or asks for anything elsewhere. */
export async function visit(browser, address, query, viewport = { width: 1000, height: 760 }) {
  const page = await browser.newPage({ viewport });
  const faults = [];
  page.setDefaultTimeout(timeout);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => {
    if (!request.url().startsWith(address) && !/^(blob|data):/.test(request.url()))
      faults.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address + query);
  const view = page.locator(".view:visible");
  const text = (selector) => view.locator(selector).first().textContent();
  return {
    page,
    view,
    text,
    control: (label) => view.getByLabel(label, { exact: true }),
    press: (name) => view.getByRole("button", { name, exact: true }).click(),
    notice: () => page.locator("[role=alert]").textContent(),
    steps: async () => numbersIn(/step \S+/.exec(await text(".progress"))?.[0] ?? "")[0] ?? -1,

    /** The numbers beside a label, in the first list of facts that has it. */
    async fact(label) {
      const rows = await view
        .locator(".facts > div")
        .evaluateAll((all) => all.map((row) => [...row.children].map((part) => part.textContent)));
      return numbersIn(rows.find(([name]) => name === label)?.[1] ?? "");
    },

    /** Drops files, given as text or bytes by their names, on the page. */
    drop(files) {
      const list = Object.entries(files).map(([name, content]) => [
        name,
        Buffer.from(content).toString("base64"),
      ]);
      return page.evaluate((list) => {
        const dataTransfer = new DataTransfer();
        for (const [name, data] of list) {
          dataTransfer.items.add(
            new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name),
          );
        }
        document.body.dispatchEvent(
          new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
        );
      }, list);
    },

    async download(name) {
      const [file] = await Promise.all([page.waitForEvent("download"), this.press(name)]);
      return readFile(await file.path());
    },

    /** Shares of the picture's sides count from its lower left corner. */
    async pointAt(across, up) {
      const { width, height } = await view.locator("canvas").boundingBox();
      await view
        .locator("canvas")
        .hover({ position: { x: across * width, y: (1 - up) * height }, force: true });
    },

    /** The size of the picture, how many of its pixels are drawn, and its colours at some shares. */
    picture: (...points) =>
      view.locator("canvas").evaluate((canvas, points) => {
        const { width, height } = canvas;
        const context = new OffscreenCanvas(width, height).getContext("2d", {
          willReadFrequently: true,
        });
        context.drawImage(canvas, 0, 0);
        const { data } = context.getImageData(0, 0, width, height);
        let [drawn, digest] = [0, 0];
        for (const pixel of new Uint32Array(data.buffer)) {
          if (pixel >>> 24) drawn++;
          digest = (31 * digest + pixel) | 0;
        }
        const colours = points.map(([across, up]) => {
          const at = 4 * (Math.floor((1 - up) * height) * width + Math.floor(across * width));
          return [...data.subarray(at, at + 4)];
        });
        return { width, height, drawn, digest, colours };
      }, points),

    /** The ends of the colour bar, as a screen reader hears them. */
    async barRange() {
      const label = await view.locator(".colour-bar svg").getAttribute("aria-label");
      return numbersIn(label.slice(label.indexOf("from"))).slice(0, 2);
    },

    /** Reads the ring of a plot, or else the end of its first curve, off its ticks. */
    async readPlot(title) {
      const { point, ticks } = await view.getByRole("img", { name: title }).evaluate((svg) => {
        const ring = svg.querySelector("circle");
        const curve = svg.querySelector(".curve");
        const end = curve.getPointAtLength(curve.getTotalLength());
        const along = (anchor, key) =>
          [...svg.querySelectorAll(`text[text-anchor=${anchor}]:not(.title)`)].map((label) => [
            label.previousElementSibling.getPointAtLength(0)[key],
            label.textContent,
          ]);
        const point = ring ? [ring.cx.baseVal.value, ring.cy.baseVal.value] : [end.x, end.y];
        return { point, ticks: [along("middle", "x"), along("end", "y")] };
      });
      return ticks.map((all, axis) => {
        const [[a, low], [b, high]] = [all[0], all.at(-1)].map(([at, label]) => [
          at,
          numbersIn(label)[0],
        ]);
        return low + ((high - low) * (point[axis] - a)) / (b - a);
      });
    },
  };
}

/** Viridis at every eighth of its range, as Matplotlib has it. */
const viridis = [
  0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725,
];

export const channelsOf = (hex) => [hex >> 16, (hex >> 8) & 255, hex & 255, 255];

/** The value that a colour stands for, on a colour bar with these ends. */
export function valueOfColour(colour, [low, high]) {
  let best = { distance: Infinity, share: NaN };
  for (let step = 0; step < 800; step++) {
    const [from, to] = [0, 1].map((next) => channelsOf(viridis[Math.floor(step / 100) + next]));
    const distance = Math.hypot(
      ...from.map((part, k) => part + ((step % 100) / 100) * (to[k] - part) - colour[k]),
    );
    if (distance < best.distance) best = { distance, share: step / 800 };
  }
  return best.distance < 20 ? low + best.share * (high - low) : NaN;
}
