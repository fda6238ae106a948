import { readdirSync, writeFileSync } from "node:fs";
import { readMeshFile } from "@tenel/io/node";
import { test } from "vitest";
import { workspaceFor } from "./workspace.ts";

const awkward = (word) => `=../../<mark>${word} &amp; 'x',`;
const quoted = (word) => `${awkward(word)}"y"`;

/** Two triangles, and one of their sides. Gmsh's names cannot hold double quotes. */
const square = `$MeshFormat\n2.2 0 8\n$EndMeshFormat
$PhysicalNames\n2\n1 1 "${awkward("side")}"\n2 2 "${awkward("cells")}"\n$EndPhysicalNames
$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes
$Elements\n3\n1 1 2 1 1 4 1\n2 2 2 2 1 1 2 3\n3 2 2 2 1 1 3 4\n$EndElements
`;

const porous = {
  kind: "porous",
  model: "darcy",
  mesh: "square.msh",
  fluid: { density: "1 g/cm³", dynamicViscosity: "1 mPa s" },
  materials: [
    { name: quoted("sand"), group: awkward("cells"), porosity: "30 %", permeability: "1e-11" },
  ],
  boundaries: {
    [awkward("side")]: { pressure: "3 bar" },
    [quoted("well")]: { where: "x > 0.99", pressure: "100 kPa" },
  },
  probes: [
    {
      name: quoted("probe"),
      points: [
        ["25 cm", "50 cm"],
        [0.5, 0.25],
        [0.75, 0.5],
      ],
    },
  ],
};

test.concurrent("awkward names stay text in all that a run leaves", async (context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, "");
  const name = "=<mark>case &amp; 'x'";
  writeFileSync(workspace.path("square.msh"), square);
  writeFileSync(workspace.path(`${name}.json`), JSON.stringify(porous));
  const args = ["run", `${name}.json`, "--backend", "js", "--json"];
  const { code, stdout, stderr } = await workspace.tenel(args);
  expect(code, stderr).toBe(0);

  // Darcy's law: ρ K Δp / (μ L) = 2 kg/s.
  const { boundaryFlow, probes } = JSON.parse(stdout);
  expect(boundaryFlow[awkward("side")]).toBeCloseTo(-2, 5);
  expect(boundaryFlow[quoted("well")]).toBeCloseTo(2, 5);
  expect(Object.keys(probes)).toEqual([quoted("probe")]);

  expect(workspace.list()).toEqual([`${name}.json`, "case.yaml", "out", "square.msh"]);
  expect(workspace.list("out")).toEqual([name]);
  const files = readdirSync(workspace.path("out", name), { recursive: true });
  expect(files.filter((file) => !/^[\w./-]+$/.test(file))).toEqual([]);
  expect(files).toContain("histories/probe-_mark_probe_amp_x_y_.csv");

  const [header] = workspace.read(`out/${name}/histories/boundary-flow.csv`).split("\n");
  expect(header).toBe(`time,"flow:${awkward("side")}","flow:${awkward("well")}""y"""`);

  const page = workspace.read(`out/${name}/report.html`).replace(/<pre>.*<\/pre>/s, "");
  expect(page).not.toMatch(/<mark|&amp; /);
  for (const word of ["case", "sand", "side", "well", "probe"]) {
    expect(page).toContain(`&#60;mark&#62;${word} &#38;amp; &#39;x&#39;`);
  }
  expect(workspace.read(`out/${name}/report.html`)).not.toContain("<mark");
});

test.concurrent("awkward groups stay text in XML", async (context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, "");
  writeFileSync(workspace.path("square.msh"), square);
  const { code, stderr } = await workspace.tenel(["mesh", "convert", "square.msh", "square.vtu"]);
  expect(code, stderr).toBe(0);
  expect(workspace.read("square.vtu")).not.toContain("<mark");
  const { cellGroups, faceGroups } = (await readMeshFile(workspace.path("square.vtu"))).mesh;
  expect([...cellGroups.keys(), ...faceGroups.keys()]).toEqual(["cells", "side"].map(awkward));
});
