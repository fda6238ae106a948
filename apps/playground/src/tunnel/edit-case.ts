import type { CaseEdit, CaseSource } from "../protocol.ts";
import type { LiveCase } from "../worker/live-case.ts";
import { readOpened } from "../worker/read-file.ts";
import { type Change, rewrite } from "./case-text.ts";
import { addBody, changeWind, moveBody, removeBody } from "./edits.ts";
import { boundsOf, type FlowCase } from "./flow-case.ts";

/** The running case with an edit. */
export async function editCase(live: LiveCase, edit: CaseEdit): Promise<CaseSource> {
  const { source, read, meshes } = live;
  const edited = (changes: readonly Change[], files = source.files): CaseSource => ({
    name: source.name,
    content: rewrite(read.text, changes),
    files,
  });
  if (edit.type === "wind") return edited(changeWind(read, edit.speed));
  if (edit.type === "add") {
    const { name } = edit.file;
    const files = new Map([...source.files, [name, edit.file]]);
    return edited(addBody(read, name, (await readOpened(files, name)).mesh.bounds), files);
  }
  const { bodies, domain } = read.input as FlowCase;
  const index = bodies.findIndex(({ name }) => name === edit.body);
  if (index < 0) return source;
  if (edit.type === "remove") return edited(removeBody(read, index));
  const { min, max } = boundsOf(bodies[index], meshes) ?? domain;
  // Whole spacings, so that the body keeps its shape on the lattice.
  const by = edit.centre.map(
    (at, axis) => domain.spacing * Math.round((at - (min[axis] + max[axis]) / 2) / domain.spacing),
  );
  return edited(moveBody(read, index, by));
}
