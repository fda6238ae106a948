export { writeCsv } from "./csv.ts";
export type { PvdEntry } from "./pvd.ts";
export { writePvd } from "./pvd.ts";
export { writeVti } from "./vti.ts";
export type { Fields, FieldValues } from "./vtk-file.ts";
export type { MeshFields } from "./vtu.ts";
export { writeVtu } from "./vtu.ts";
