export const axisNames = ["x", "y", "z"] as const;

/** Side `2 * axis` is the lower one of that axis, and the next is the upper. */
export const sideNames = ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"] as const;
