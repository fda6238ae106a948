import { Grid } from "@tenel/ndarray";
import { expect, test } from "vitest";

test("sites lie at the centres of cubes, with x varying fastest", () => {
  const grid = new Grid({ min: [1, -1, 0], max: [3, 0.5, 1], spacing: 0.5 });
  expect(grid).toMatchObject({ dimension: 3, shape: [4, 3, 2], size: 24 });
  expect(grid.position(0)).toEqual([1.25, -0.75, 0.25]);
  expect(grid.position(1 + 4 * 2 + 12)).toEqual([1.75, 0.25, 0.75]);
});

test("max moves to the nearest whole number of sites", () => {
  const grid = new Grid({ min: [0, 0], max: [1.1, 0.9], spacing: 0.25 });
  expect(grid).toMatchObject({ shape: [4, 4], max: [1, 1] });
});

test("a grid without sites is refused", () => {
  const make = (options) => () => new Grid({ min: [0, 0], max: [1, 1], spacing: 0.1, ...options });
  expect(make({ max: [1] })).toThrow("same number of coordinates");
  expect(make({ spacing: 0 })).toThrow("positive length");
  expect(make({ max: [1, 0.01] })).toThrow("along y holds no site");
  expect(make({ max: [Infinity, 1] })).toThrow("along x holds no site");
});
