import type { Fact, Snapshot } from "@tenel/cases";
import { surfaceFacts } from "@tenel/geometry";
import { Grid } from "@tenel/ndarray";
import { boxMesh, type DataArray, type Mesh } from "@tenel/unstructured-mesh";
import { type Colouring, isFlat, sceneOf } from "../drawing/mesh-scene.ts";
import { groupColour, groupPalette, shades } from "../drawing/palette.ts";
import type { Appearance, MeshContents } from "../protocol.ts";
import type { Engine } from "../worker/engine.ts";
import { LiveCase } from "../worker/live-case.ts";
import type { Platform } from "../worker/platform.ts";
import { readOpened } from "../worker/read-file.ts";
import { reply } from "../worker/reply.ts";
import { Stage } from "../worker/stage.ts";
import { colourScalar, type Scalar, scalarsOf } from "./fields.ts";
import { colourGroups, type Group, groupsOf } from "./groups.ts";

interface Shown {
  /** What a running case computes on. */
  readonly domain?: Snapshot["domain"];
  readonly mesh: Mesh;
  readonly groups: readonly Group[];
  readonly scalars: readonly Scalar[];
}

const plain: Colouring = {
  palette: groupPalette(),
  finish: { ambient: 0.4, gloss: 0.15 },
  shade: () => shades.plain,
};
/** With more cells, their edges would hide a field, or else the mesh. */
const mostOutlined = { withFields: 2000, without: 50_000 };

/** Shows a mesh from a file, or that of a running case. */
export function filesEngine(platform: Platform): Engine {
  const stage = new Stage(platform.painter);
  let shown: Shown | undefined;
  let appearance: Appearance = {};
  let live: LiveCase | undefined;
  let isPlaying = true;

  function draw(): void {
    if (!shown) return;
    const { mesh, groups, scalars } = shown;
    const { colouring: key, hiddenGroups = [] } = appearance;
    const scalar = scalars.find((each) => each.key === key);
    const field = scalar && colourScalar(scalar);
    const colouring = key === "groups" ? colourGroups(mesh, groups, hiddenGroups) : plain;
    stage.show(sceneOf(mesh, field?.colouring ?? colouring, appearance), field?.bar);
  }

  function present(
    next: Shown,
    about: Pick<MeshContents, "name" | "facts" | "warnings" | "isLive">,
  ): void {
    const { mesh, groups, scalars } = next;
    const colourings = [
      ...scalars.map(({ key, label }) => [key, label] as const),
      ...(groups.length > 0 ? [["groups", "Groups"] as const] : []),
      ["plain", "Nothing"] as const,
    ];
    // The next file of a series keeps the field and the cut.
    const kept = scalars.find(({ key }) => key === appearance.colouring)?.key;
    const first = groups.length > 0 && !about.isLive ? "groups" : colourings[0][0];
    const facts = [...about.facts, ...factsOf(mesh)];
    appearance = {
      colouring: kept ?? first,
      cut: kept && !isFlat(mesh) ? appearance.cut : undefined,
      hasEdges: mesh.cellCount <= mostOutlined[scalars.length > 0 ? "withFields" : "without"],
    };
    shown = next;
    const listed = groups.map(({ name, noun, size }, index) => ({
      name,
      size: `${size.toLocaleString("en-US")} ${noun}${size === 1 ? "" : "s"}`,
      colour: groupColour(index),
    }));
    reply("contents", {
      ...about,
      facts,
      groups: listed,
      colourings,
      appearance,
      isFlat: isFlat(mesh),
    });
    draw();
  }

  async function follow({ run, source }: LiveCase): Promise<void> {
    const [snapshot] = await run.snapshots();
    if (!snapshot) return;
    const { domain } = snapshot;
    const scalars = scalarsOf({ cellData: await arraysOf(snapshot), pointData: new Map() });
    if (shown?.domain === domain) {
      shown = { ...shown, scalars };
      return draw();
    }
    const mesh = domain instanceof Grid ? meshOf(domain) : domain;
    present(
      { domain, mesh, groups: groupsOf(mesh), scalars },
      { name: source.name, facts: [], warnings: [], isLive: true },
    );
  }

  return {
    async tick() {
      if (live && isPlaying && !live.isOver) {
        await live.advance();
        await follow(live);
        await live.warn();
      }
      await stage.paint();
      live?.announce(isPlaying);
      return isPlaying && live?.isOver === false;
    },
    commands: {
      async inspect({ name, files }) {
        reply("busy", "Reading");
        const { mesh, format, warnings } = await readOpened(files, name);
        const next = { mesh, groups: groupsOf(mesh), scalars: scalarsOf(mesh) };
        present(next, {
          name,
          facts: [{ label: "Format", value: format }],
          warnings,
          isLive: false,
        });
        live?.dispose();
        live = undefined;
        platform.announce(undefined);
      },
      async open(source) {
        const started = await LiveCase.start(platform, "files", source);
        if (!started) return;
        live?.dispose();
        live = started;
        await follow(started);
      },
      play(value) {
        isPlaying = value;
      },
      camera: (camera) => stage.aim(camera),
      appearance(value) {
        appearance = value;
        draw();
      },
    },
  };
}

/** With a cell about each site. */
function meshOf({ shape, min, spacing }: Grid): Mesh {
  return boxMesh(
    shape.map((sites, axis) =>
      Array.from({ length: sites + 1 }, (_, i) => min[axis] + i * spacing),
    ),
  );
}

async function arraysOf({ fields }: Snapshot): Promise<Map<string, DataArray>> {
  const arrays = new Map<string, DataArray>();
  for (const [name, given] of Object.entries(fields)) {
    const parts = await Promise.all(given.map((part) => ("read" in part ? part.read() : part)));
    const components = parts.length;
    const values = new Float64Array(components * parts[0].length);
    arrays.set(name, {
      components,
      values: values.map((_, i) => parts[i % components][Math.floor(i / components)]),
    });
  }
  return arrays;
}

function factsOf(mesh: Mesh): Fact[] {
  const { dimension, pointCount, cellCount, bounds } = mesh;
  const facts: Fact[] = [
    { label: "Points", value: pointCount },
    { label: "Cells", value: cellCount },
    { label: "Size", value: bounds.max.map((high, axis) => high - bounds.min[axis]) },
    {
      label: ["Length", "Area", "Volume"][dimension - 1],
      value: mesh.cellGeometry.measures.reduce((sum, measure) => sum + Math.abs(measure), 0),
    },
  ];
  if (dimension !== 2 || isFlat(mesh)) return facts;
  const { watertight, signedVolume } = surfaceFacts(mesh);
  return [...facts, { label: "Enclosed volume", value: watertight ? signedVolume : "not closed" }];
}
