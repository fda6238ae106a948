import { atomicAdd, int, Owner, portable } from "@tenel/device";
import { outputRows } from "./generated-kernels.ts";

export function kernelFrom(source) {
  return portable({ atomicAdd }, new Function(`return ${source}`)());
}

/** All that a generated kernel leaves in memory. The sign of a zero is not part of it. */
export async function runGenerated(device, kernel, [width, height], precision, vectorize = true) {
  const owner = new Owner();
  const cells = width * height;
  const upload = (type, length, element) =>
    owner.own(
      device.upload(
        type,
        Array.from({ length }, (_, at) => element(at)),
      ),
    );
  // Elements after the last row, and rows that a kernel skips, show any stray store.
  const outputs = {
    realOut: upload(precision, outputRows * cells + 20, (at) => at % 5),
    integerOut: upload("i32", outputRows * cells + 20, (at) => at % 7),
    histogram: upload("i32", 8, () => 0),
  };
  const inputs = {
    reals: upload(precision, cells + 6, (at) => (((at * 29) % 61) - 30) / 4),
    integers: upload("i32", cells + 6, (at) => ((at * 17) % 41) - 20),
  };
  const scalars = { width: int(width), cells: int(cells), shift: int(3), scale: -2.25 };
  device.parallelFor([width, height], kernel, { ...outputs, ...inputs, ...scalars }, { vectorize });
  const results = await Promise.all(Object.values(outputs).map((array) => array.read()));
  owner.dispose();
  return results.map((values) => Array.from(values, (value) => value + 0));
}
