/** The methods that follow a shape in 3D as its energy falls. */
export const relaxationMethods = ["spline", "level-set", "phase-field"] as const;

export const vesicleMethods = ["axisymmetric", ...relaxationMethods] as const;

export type RelaxationMethodName = (typeof relaxationMethods)[number];
export type VesicleMethodName = (typeof vesicleMethods)[number];
