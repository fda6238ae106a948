export * from "./axisymmetric.ts";
