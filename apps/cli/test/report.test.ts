import { inflateSync } from "node:zlib";
import { linearScale, rangeOf } from "@tenel/cases";
import fc from "fast-check";
import { expect, test } from "vitest";
import { renderFilm } from "../src/report/film.ts";
import { renderPicture } from "../src/report/picture.ts";
import { renderPlot } from "../src/report/plot.ts";
import { scratch } from "./program.ts";

const picture = {
  type: "picture",
  title: "Speed",
  quantity: { label: "speed", unit: "m/s" },
  axes: ["x", "z"],
  min: [0, 0],
  max: [3, 1],
  shape: [2, 2],
  values: [0, 1, 2, 4],
};
const plot = (curves) => ({ type: "plot", title: "", x: { label: "" }, y: { label: "" }, curves });

/** The colours of the first image, as hex codes in rows from the top. */
function coloursOf({ text }) {
  const png = Buffer.from(/base64,([^"]*)/.exec(text)[1], "base64");
  const chunk = (type) => {
    const at = png.indexOf(type);
    return png.subarray(at + 4, at + 4 + png.readUInt32BE(at - 4));
  };
  const [width, height] = [0, 4].map((at) => chunk("IHDR").readUInt32BE(at));
  const rows = inflateSync(chunk("IDAT"));
  const colour = (i) => (chunk("tRNS")[i] ? chunk("PLTE").toString("hex", 3 * i, 3 * i + 3) : "");
  return Array.from({ length: height }, (_, row) =>
    [...rows.subarray(row * (width + 1) + 1, (row + 1) * (width + 1))].map(colour),
  );
}

// The ends and the middle of matplotlib's viridis.
const [lowest, middle, highest] = ["440154", "21918c", "fde725"];

test("a picture is upright and to scale, with a labelled bar", () => {
  const drawn = renderPicture(picture);
  expect(coloursOf(drawn)).toEqual([
    [middle, highest],
    [lowest, expect.any(String)],
  ]);
  const [, width, height] = /<image .*?width="(.*?)" height="(.*?)"/.exec(drawn.text);
  expect(width / height).toBeCloseTo(3, 3);
  expect(drawn.text).toMatch(/>x \(m\)<.*>z \(m\)<.*>4\.0<.*>speed \(m\/s\)</s);
});

test("the frames of a film share their colours, and outlines lie at their coordinates", () => {
  const outlines = [{ label: "rim", x: [0, 1.5, NaN, 3, 3], y: [0, 1, NaN, 0, 1] }];
  const frames = [
    { label: "early", values: [0, 0, 4, 4], outlines },
    { label: "late", values: [8, 8, 8, 8] },
  ];
  const drawn = renderFilm({ ...picture, frames });
  expect(coloursOf(drawn).flat()).toEqual([middle, middle, lowest, lowest]);
  const numbers = (pattern) => pattern.exec(drawn.text).slice(1).map(Number);
  const [x, y, width, height] = numbers(/<image x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/);
  const path = numbers(/class="curve".*? d="M(\S*) (\S*)L(\S*) (\S*)M/);
  expect(path).toEqual([x, y + height, x + width / 2, y].map((at) => expect.closeTo(at, 1)));
  expect(drawn.text).toMatch(/early.*late.*speed \(m\/s\).*rim/s);
});

test.for([2, 20])("the labels under the frames of a film %d times as tall stay apart", (tall) => {
  const frames = Array(12).fill({ label: "t = 0.273 s", values: picture.values });
  const { text } = renderFilm({ ...picture, max: [1.5, 1.5 * tall], frames });
  const leastGap = (pattern) => {
    const places = [...text.matchAll(pattern)].map((match) => Number(match[1]));
    expect(places.length).toBeGreaterThanOrEqual(6);
    return Math.min(...places.slice(1).map((x, i) => x - places[i]));
  };
  expect(leastGap(/<text x="([\d.]*)" y="[\d.]*" text-anchor="middle">/g)).toBeGreaterThan(18);
  expect(leastGap(/<text class="title" x="([\d.]*)" y="18">t = /g)).toBeGreaterThan(80);
});

test("a solid is drawn over the field and does not count for its range", () => {
  const drawn = renderPicture({ ...picture, values: [1, 99, 2, 3], solid: [0, 1, 0, 0] });
  expect(coloursOf(drawn)[0]).toEqual([middle, highest]);
  expect(drawn.text).toContain('class="solid" d="M1 1H2v1H1z"');
});

test("values beyond a given range are clipped, and NaN is blank", () => {
  const drawn = renderPicture({ ...picture, values: [-5, 9, 1, Number.NaN], range: [0, 2] });
  expect(coloursOf(drawn).flat()).toEqual([middle, "", lowest, highest]);
  expect(drawn.text).toContain("Blank areas");
});

test("a signed picture is blue below zero, pale at it and red above", () => {
  const [[zero, above], [below]] = coloursOf(
    renderPicture({ ...picture, values: [-1, 0, 0, 4], signed: true }),
  );
  const redness = (hex) => Buffer.from(hex, "hex")[0] - Buffer.from(hex, "hex")[2];
  expect(redness(below)).toBeLessThan(-50);
  expect(Math.abs(redness(zero))).toBeLessThan(10);
  expect(redness(above)).toBeGreaterThan(50);
});

test("a curve runs between the corners of its frame, with a gap at NaN", () => {
  const { text } = renderPlot(plot([{ label: "", x: [0, 1, 2, 4], y: [0, 0, Number.NaN, 1] }]));
  const frame = /<rect class="axis" x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/.exec(text);
  const [x, y, width, height] = frame.slice(1).map(Number);
  expect(text).toContain(
    `d="M${x} ${y + height}h0L${x + width / 4} ${y + height}M${x + width} ${y}h0"`,
  );
});

test("ticks say their values, with a power of ten moved to the title", () => {
  const labelled = (range) => {
    const { title, ticks } = linearScale({ label: "force", unit: "N" }, range, 3);
    return [title, ...ticks.map(({ label }) => label)].join(" ");
  };
  expect(labelled([-0.25, 0.45])).toBe("force (N) −0.2 0 0.2 0.4");
  expect(labelled([1e-5, 3e-5])).toBe("force (10⁻⁶ N) 10 15 20 25 30");
  expect(labelled([0.23, 0.2303])).toBe("force (N) 0.2300 0.2301 0.2302 0.2303");
});

test("any values, such as those after a blow-up, give a sound drawing", () => {
  fc.assert(
    fc.property(
      fc.array(fc.double(), { minLength: 4, maxLength: 4 }),
      fc.boolean(),
      (y, signed) => {
        const labels = linearScale({ label: "" }, rangeOf([y]), 4).ticks.map(({ label }) => label);
        expect(new Set(labels).size).toBe(Math.max(2, labels.length));
        const figures = [
          renderPlot(plot([{ label: "", x: y.toReversed(), y }])),
          renderPicture({ ...picture, values: y, signed }),
          renderFilm({ ...picture, frames: [{ label: "", values: y }], signed }),
        ];
        for (const { text } of figures) {
          expect(text.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined/);
        }
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

test("every text of a report stays text", async () => {
  const text = `"'><mark>&amp;`;
  const axis = { label: text, unit: text };
  const curves = [{ label: text, x: [0], y: [0] }];
  const items = [
    { ...picture, title: text, caption: text, quantity: axis, axes: [text, text] },
    { type: "plot", title: text, caption: text, x: axis, y: axis, curves },
    {
      ...picture,
      type: "film",
      frames: [{ label: text, values: picture.values, outlines: curves }],
    },
    { type: "table", title: text, columns: [axis], rows: [[text]] },
    { type: "facts", title: text, facts: [{ ...axis, value: text }] },
  ];
  const out = scratch();
  await out.run({ report: async () => [{ title: text, text, items }] });
  const page = out.read("report.html");
  expect(page.replaceAll("&#34;&#39;&#62;&#60;mark&#62;&#38;amp;", "")).not.toContain("mark");
  expect(page.match(/mark/g).length).toBeGreaterThanOrEqual(26);
});
