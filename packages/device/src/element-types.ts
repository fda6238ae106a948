/** The width of real numbers. */
export type Precision = "f32" | "f64";

/** What a device array holds. Every back end has these, except that WebGPU has no f64. */
export type ElementType = Precision | "i32";

/** The typed array that carries elements of a type on the host. */
export type HostArray<T extends ElementType = ElementType> = {
  f32: Float32Array;
  f64: Float64Array;
  i32: Int32Array;
}[T];

const constructors = { f32: Float32Array, f64: Float64Array, i32: Int32Array };

export function bytesPerElement(type: ElementType): number {
  return constructors[type].BYTES_PER_ELEMENT;
}

export function createHostArray<T extends ElementType>(type: T, length: number): HostArray<T> {
  return new constructors[type](length) as HostArray<T>;
}

/** The values as a typed array of the given type; they are copied only if they are not one yet. */
export function toHostArray<T extends ElementType>(
  type: T,
  values: ArrayLike<number>,
): HostArray<T> {
  const wanted = constructors[type];
  return (values instanceof wanted ? values : new wanted(values)) as HostArray<T>;
}
