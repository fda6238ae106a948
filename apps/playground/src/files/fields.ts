import { isDrawable, rangeOf } from "@tenel/cases";
import type { DataArray, Mesh } from "@tenel/unstructured-mesh";
import type { Colouring } from "../drawing/mesh-scene.ts";
import { barPalette, levels, shades } from "../drawing/palette.ts";
import type { ColourBar } from "../protocol.ts";

/** An array of a mesh, or one of its components. */
export interface Scalar {
  readonly key: string;
  readonly label: string;
  readonly isOnPoints: boolean;
  readonly array: DataArray;
  /** By default the magnitude. */
  readonly component?: number;
}

/** Deep shadows and highlights would falsify the colours. */
const finish = { ambient: 0.78, gloss: 0 };
/** A tensor has so many. Of a wider array only the magnitude is offered. */
const mostComponents = 9;

export function scalarsOf({ cellData, pointData }: Pick<Mesh, "cellData" | "pointData">): Scalar[] {
  return [cellData, pointData].flatMap((data, place) =>
    [...data].flatMap(([name, array]) => {
      const isOnPoints = place === 1;
      const title = isOnPoints && cellData.has(name) ? `${name} at points` : name;
      const scalar = (label: string, component?: number): Scalar => ({
        key: JSON.stringify([place, name, component]),
        label,
        isOnPoints,
        array,
        component,
      });
      const { components } = array;
      if (components === 1) return [scalar(title, 0)];
      const parts = Array.from({ length: components > mostComponents ? 0 : components }, (_, k) =>
        scalar(`${title}, ${components > 3 ? k : "xyz"[k]}`, k),
      );
      return [scalar(`${title}, magnitude`), ...parts];
    }),
  );
}

export function colourScalar(scalar: Scalar): { colouring: Colouring; bar: ColourBar } {
  const { label, isOnPoints, array, component } = scalar;
  const { components, values } = array;
  const numbers = new Float64Array(values.length / components).map((_, i) => {
    if (component !== undefined) return values[components * i + component];
    let squares = 0;
    for (let k = 0; k < components; k++) squares += values[components * i + k] ** 2;
    return Math.sqrt(squares);
  });
  const drawable = numbers.filter(isDrawable);
  const extremes = [
    drawable.reduce((a, b) => Math.min(a, b), drawable[0]),
    drawable.reduce((a, b) => Math.max(a, b), drawable[0]),
  ] as const;
  const range = rangeOf([extremes]);
  const isSigned = range[0] < 0 && range[1] > 0;
  const shade = (cell: number, _: number, point: number): number => {
    const value = numbers[isOnPoints ? point : cell];
    return isDrawable(value)
      ? ((levels - 1) * (value - range[0])) / (range[1] - range[0])
      : shades.solid;
  };
  return {
    colouring: { palette: barPalette(range, isSigned), finish, shade },
    bar: { quantity: { label }, range, isSigned, extremes: drawable.length > 0 ? extremes : range },
  };
}
