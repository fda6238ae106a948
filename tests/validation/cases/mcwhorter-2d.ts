import { mcWhorterStudy } from "../porous/mcwhorter-study.ts";

/** A liquid that is injected into wet sand at the corner of a square of triangles. */
export default function mcWhorter2d({ backend, full }) {
  return mcWhorterStudy(backend, 2, full ? 5 : 3);
}
