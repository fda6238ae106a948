import type { Plot } from "@tenel/cases";
import { branchNames, type Survey, surveyor } from "@tenel/vesicle";

/** In hundredths, from the sphere down to the least that the solver takes. */
const volumes = Array.from({ length: 56 }, (_, step) => (100 - step) / 100);

/** The energies of the axisymmetric branches. It grows a column at a time, between commands. */
export class Diagram {
  readonly spontaneousCurvature: number;
  readonly survey: (reducedVolume: number) => Survey;
  readonly #columns: Survey[] = [];

  constructor(spontaneousCurvature: number) {
    this.spontaneousCurvature = spontaneousCurvature;
    this.survey = surveyor({ spontaneousCurvature });
  }

  get isComplete(): boolean {
    return this.#columns.length === volumes.length;
  }

  /** Works for about so many ms. */
  grow(duration: number): void {
    const end = performance.now() + duration;
    while (!this.isComplete && performance.now() < end) {
      this.#columns.push(this.survey(volumes[this.#columns.length]));
    }
  }

  get plot(): Plot {
    const curves = branchNames.map((name) => {
      const shapes = volumes.map(
        (_, at) => this.#columns[at]?.found.find(({ branch }) => branch === name)?.shape,
      );
      const y = shapes.map((shape) => shape?.energy ?? NaN);
      return { label: name, x: volumes, y, dashed: shapes.map((shape) => shape?.stable === false) };
    });
    const [x, y] = [{ label: "Reduced volume" }, { label: "Energy E/8πκ" }];
    const caption = "The ring marks the present shape. Dashed parts are saddles.";
    return { type: "plot", title: "Energy diagram", x, y, curves, caption };
  }
}
