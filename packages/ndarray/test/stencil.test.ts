import { applyStencil, NDArray } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { indicesOf, listOf, quickBackends } from "./indices.ts";

const laplacian = ([u], { scale }) => {
  let sum = -2 * u.rank * u.center;
  for (let axis = 0; axis < u.rank; axis++) sum += u.along(axis, -1) + u.along(axis, 1);
  return scale * sum;
};

describeBackends(
  "applyStencil",
  (on) => {
    const zeros = (shape, options) => NDArray.zeros(on.device, on.precision, shape, options);

    test.for([[[19]], [[17, 5]], [[9, 4, 6]]])(
      "one periodic Laplacian scales a wave on shape %j by its eigenvalue",
      async ([shape]) => {
        const angles = shape.map((extent) => (2 * Math.PI) / extent);
        const phase = (index) => index.reduce((sum, at, axis) => sum + at * angles[axis], 0.3);
        const wave = indicesOf(shape).map((index) => Math.sin(phase(index)));
        const eigenvalue = angles.reduce((sum, angle) => sum + 2 * Math.cos(angle) - 2, 0);
        const result = zeros(shape, { order: shape.map((_, axis) => axis).reverse() });
        applyStencil(result, [zeros(shape, { halo: 1 }).write(wave).wrapHalo()], laplacian, {
          scale: 2,
        });
        const digits = on.precision === "f32" ? 5 : 13;
        expect(await listOf(result)).toEqual(
          wave.map((u) => expect.closeTo(2 * eigenvalue * u, digits)),
        );
      },
    );

    test("reads diagonals and several sources around a slice, and knows its index", async () => {
      const field = zeros([6, 5]).write(indicesOf([6, 5]).map(([i, j]) => i * j));
      const inner = field.slice([2, 4], [1, 4]);
      const result = zeros([2, 3]);
      const stencil = ([u, v], _, [i, j]) => u.at([2, -1]) + 100 * v.center + 1000 * (i + 2 * j);
      applyStencil(result, [inner, inner], stencil, {}, { reach: [2, 1] });
      expect(await listOf(result)).toEqual(
        indicesOf([2, 3]).map(
          ([i, j]) => (i + 4) * j + 100 * (i + 2) * (j + 1) + 1000 * (i + 2 * j),
        ),
      );
    });

    test("refuses to reach past a source, or to overwrite one", () => {
      const [bare, padded] = [zeros([4, 4]), zeros([4, 4], { halo: 1 })];
      const apply = (target, source, reach) => () =>
        applyStencil(target, [source], laplacian, { scale: 1 }, { reach });
      expect(apply(padded, bare)).toThrow("give that array a halo");
      expect(apply(bare, padded, [1, 2])).toThrow("reaches 2 past source 0 along axis 1");
      expect(apply(padded, padded)).toThrow("write to a second array");
      const [left, right] = [padded.slice([0, 2]), padded.slice([2, 4])];
      expect(apply(left, right)).toThrow("within reach of source 0");
      expect(apply(padded.slice([0, 1]), padded.slice([2, 3]))).not.toThrow();
      expect(apply(bare, padded.slice(0))).toThrow("differ");
    });
  },
  quickBackends,
);
