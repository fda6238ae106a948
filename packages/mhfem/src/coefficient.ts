/** The parameters of a material, by name. */
export type Material = Readonly<Record<string, number>>;

/**
 * A constant, or a portable function of position, time, the unknowns in the order of the equations,
 * and the cell's material. Declare only the parameters that it needs: with three it is evaluated
 * once.
 */
export type Coefficient<M = Material> =
  | number
  | ((
      x: number,
      y: number,
      z: number,
      t: number,
      unknowns: readonly number[],
      material: M,
    ) => number);

/** A list of rows, with a coefficient for each axis of the mesh in each. */
export type Tensor<M = Material> = readonly (readonly Coefficient<M>[])[];
