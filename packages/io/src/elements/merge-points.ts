import { indicesWhere, listOf } from "@tenel/unstructured-mesh";
import { type Elements, facesOf, selectData, selectTuples } from "./elements.ts";

/** Replaces each point by the earlier one that `first` names for it, and drops those replaced. */
export function mergePoints(elements: Elements, first: Int32Array): Elements {
  const kept = indicesWhere(first.length, (point) => first[point] === point);
  const renumbered = new Int32Array(first.length);
  for (let i = 0; i < kept.length; i++) renumbered[kept[i]] = i;
  return {
    ...renumberPoints(elements, (point) => renumbered[first[point]]),
    points: selectTuples(elements.points, 3, kept),
    pointData: selectData(elements.pointData, kept),
  };
}

/** The elements with other numbers for their points. */
export function renumberPoints(elements: Elements, number: (point: number) => number): Elements {
  const { faceStreams: old, cellTypes } = elements;
  const faceStreams = old && { ...old, connectivity: old.connectivity.slice() };
  for (let cell = 0; faceStreams && cell < cellTypes.length; cell++) {
    for (const face of facesOf(listOf(faceStreams, cell))) face.set(face.map(number));
  }
  return { ...elements, connectivity: elements.connectivity.map(number), faceStreams };
}
