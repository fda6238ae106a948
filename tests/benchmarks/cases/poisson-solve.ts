import { poissonRace } from "../poisson-race.ts";

/** The iterations of 100³ Poisson, in f64 around an f32 hierarchy. */
export default async function poissonSolve({ backend }) {
  return [poissonRace(backend, "solve").row];
}
