const until = (end) => [`time.end=${end}`];
const averagedUntil = (end) => [...until(end), "time.averageFrom=0"];

/** The examples that take long, with the settings that end them early. Their meshes stay whole. */
const settings = {
  "wind-tunnel": averagedUntil(0.06),
  "wind-tunnel-15cm": averagedUntil(0.06),
  "wind-tunnel-105cm": averagedUntil(0.06),
  car: averagedUntil(0.005),
  cavity: averagedUntil(1),
  cylinder: averagedUntil(0.2),
  "mcwhorter-sunada": until(500),
  "napl-lens": until(40),
  "osmotic-growth": until(2e-5),
  "osmotic-shrinkage": until(2e-5),
  "rising-bubble": until(0.05),
  "vesicle-in-fluid": until(0.01),
  "vesicles-in-shear": until(0.02),
  "vesicle-through-constriction": until(0.005),
  "soil-atmosphere": until(0.5),
  "vapor-front": until(0.1),
  "red-blood-cell": until(0.01),
};

/** The words that run an example, briefly. One that is not listed runs whole. */
export function shortRun(name) {
  return ["tenel", "run", name, "--json", ...(settings[name] ?? []).flatMap((s) => ["--set", s])];
}
