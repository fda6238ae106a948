import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readMesh } from "../src/index.ts";
import { measureOf } from "./programs.ts";
import { tetrahedra, written } from "./samples.ts";

const variations = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a byte-order mark": (text) => `\uFEFF${text}`,
  tabs: (text) => text.replace(/(?<=\d) (?=[\d-])/g, "\t"),
  "blank lines": (text) => `\n${text.replace(/(?<!\\)\n/g, "\n\n")}`,
  "indented lines": (text) => text.replaceAll("\n", " \n  "),
  "no final newline": (text) => text.trimEnd(),
  "Fortran exponents": (text) => text.replace(/\b1\.5(e\+00)?(?=\s)/g, "0.15D+01"),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  gzip: (text) => gzipSync(text),
  "gzip in two members": (text) =>
    Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
};

async function read(content, name) {
  const { mesh, ...rest } = await readMesh(Buffer.from(content), { name });
  return { data: mesh.data, ...rest };
}

describe.each(Object.entries({ ...tetrahedra, ...written(true) }))("%s", (name, bytes) => {
  test("gives the same however it is saved", async () => {
    const text = Buffer.from(bytes).toString();
    const expected = await read(text, name);
    expect(await read(text, `${name}.gz`.toUpperCase())).toEqual(expected);
    for (const [variation, vary] of Object.entries(variations)) {
      expect(vary(text), variation).not.toEqual(text);
      expect(await read(vary(text), name), variation).toEqual(expected);
    }
  });
});

test.each(Object.entries(tetrahedra))("%s holds the tetrahedron", async (name, bytes) => {
  const { mesh, physicalGroups, warnings } = await readMesh(bytes, { name });
  expect([...mesh.points]).toEqual([0, 0, 0, 1.5, 0, 0, 0, 2, 0, 0, 0, 2]);
  expect(measureOf(mesh)).toBeCloseTo(mesh.dimension === 3 ? 1 : 5 + Math.sqrt(34) / 2, 12);
  const groups = {
    "sparse-2.msh": "entrée",
    "left-handed.ng": "4,1",
    "a.fpma": "entrée,all cells",
    "a.obj": "entrée",
  };
  expect(physicalGroups.map((it) => it.name ?? it.tag).join()).toBe(groups[name] ?? "");
  const unread = {
    "a.obj": ["the colours of vertices are not read"],
    "a.ply": ['the property "other" is not read'],
  };
  expect(warnings).toEqual(unread[name] ?? []);
});

test("Gmsh's data finds its nodes by their tags, and Netgen's cells are turned", async () => {
  const meshOf = async (name) => (await readMesh(tetrahedra[name], { name })).mesh;
  expect([...(await meshOf("sparse-2.msh")).pointData.get("t").values]).toEqual([
    NaN,
    2.5,
    NaN,
    4.5,
  ]);
  expect([...(await meshOf("left-handed.ng")).connectivity]).toEqual([0, 1, 2, 3]);
});

test("the content decides the format where it can", async () => {
  for (const [name, bytes] of Object.entries(written(false))) {
    expect(await read(bytes, "download.bin"), name).toEqual(await read(bytes, name));
  }
});

test("binary STL may begin with solid, and lack its count", async () => {
  const bytes = Buffer.from(written(false)["binary-own.stl"]);
  const expected = await read(bytes, "a.stl");
  bytes.write("solid part\n");
  expect(await read(bytes, "a.stl")).toEqual(expected);
  expect(await read(bytes.fill(0, 80, 84), "a.stl")).toEqual(expected);
});
