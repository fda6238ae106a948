/** A model whose one field, "u", is `valuesAt(time, steps)`: a list of components. */
export function formulaModel(on, timeStep, valuesAt, field = {}) {
  const components = valuesAt(0, 0).map((values) => on.device.upload(on.precision, values));
  return {
    time: 0,
    steps: 0,
    timeStep,
    fieldNames: ["u"],
    /** The steps that were told that their fields would be read. */
    hinted: [],
    step({ fields }) {
      this.time += this.timeStep;
      this.steps += 1;
      if (fields) this.hinted.push(this.steps);
    },
    field() {
      for (const [at, values] of valuesAt(this.time, this.steps).entries()) {
        components[at].write(values);
      }
      return { components, unit: "m/s", position: (index) => [index / 10, 2], ...field };
    },
  };
}
