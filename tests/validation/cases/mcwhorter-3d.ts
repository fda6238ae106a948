import { mcWhorterStudy } from "../porous/mcwhorter-study.ts";

/** A liquid that is injected into wet sand at the corner of a cube of tetrahedra. */
export default function mcWhorter3d({ backend, full }) {
  return mcWhorterStudy(backend, 3, full ? 4 : 2);
}
