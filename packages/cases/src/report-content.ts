/** A labelled value. A list is a point or a vector. */
export interface Fact {
  readonly label: string;
  readonly value: number | string | readonly number[];
  /** Such as "m/s". */
  readonly unit?: string;
}

/** A part of a report, as plain data. All its text is shown as it is, never as markup. */
export interface ReportSection {
  readonly title: string;
  /** A paragraph under the title. */
  readonly text?: string;
  readonly items: readonly ReportItem[];
}

export type ReportItem = FactList | Table | Picture | Film | Plot | SurfaceView;

export interface FactList {
  readonly type: "facts";
  readonly title: string;
  readonly facts: readonly Fact[];
}

export interface Table {
  readonly type: "table";
  readonly title: string;
  readonly columns: readonly Axis[];
  readonly rows: readonly (readonly Fact["value"][])[];
}

/** The quantity along an axis, a colour bar or a column. */
export interface Axis {
  readonly label: string;
  readonly unit?: string;
}

/** A scalar on a rectangle of equal pixels, drawn to scale with a colour bar. */
export interface Picture {
  readonly type: "picture";
  readonly title: string;
  readonly caption?: string;
  readonly quantity: Axis;
  /** The names of the horizontal and the vertical axis, such as `["x", "z"]`. */
  readonly axes: readonly [string, string];
  /** Of both axes: "m" by default, and "" for none. */
  readonly lengthUnit?: string;
  /** The lower left corner of the rectangle. */
  readonly min: readonly [number, number];
  /** The upper right corner. */
  readonly max: readonly [number, number];
  /** The number of pixels along each axis. */
  readonly shape: readonly [number, number];
  /** Row by row from the bottom. A value that is not finite leaves its pixel empty. */
  readonly values: ArrayLike<number>;
  /** Non-zero where a pixel lies in a solid, whose value is then ignored. */
  readonly solid?: ArrayLike<number>;
  /** Whether the sign matters: the colours of a range that holds zero then diverge from it. */
  readonly signed?: boolean;
  /** The ends of the colour bar; by default those of the values. */
  readonly range?: readonly [number, number];
}

/** Pictures of one rectangle at several times, side by side under one colour bar. */
export interface Film extends Omit<Picture, "type" | "values"> {
  readonly type: "film";
  readonly frames: readonly FilmFrame[];
}

export interface FilmFrame {
  /** Such as "t = 0.5 s". */
  readonly label: string;
  /** As those of a `Picture`. */
  readonly values: ArrayLike<number>;
  /** Drawn over the values. Those at one place of the list have one colour in all frames. */
  readonly outlines?: readonly Omit<Curve, "dashed">[];
}

/** A surface in 3D, drawn shaded, from a little above, with z upwards. */
export interface SurfaceView {
  readonly type: "surface";
  readonly title: string;
  readonly caption?: string;
  /** x, y and z of each point. */
  readonly points: ArrayLike<number>;
  /** Three points for each triangle. They turn anticlockwise, seen from outside. */
  readonly triangles: ArrayLike<number>;
}

/** Curves over shared axes. For a vertical profile, put the height on `y`. */
export interface Plot {
  readonly type: "plot";
  readonly title: string;
  readonly caption?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  /** Whether a unit is as long on one axis as on the other. */
  readonly toScale?: boolean;
}

/** Points that are joined in order. One that is not finite leaves a gap. */
export interface Curve {
  readonly label: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** The line is dashed next to the points at which this is true. */
  readonly dashed?: readonly boolean[];
}
