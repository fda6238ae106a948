import { portable } from "@tenel/device";

type Vector = readonly number[];

export const dot3 = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): number[] => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** A surface x(s, t) at one point. Symmetric tensors are listed as ss, st, tt. */
export interface LocalGeometry {
  readonly position: Vector;
  readonly tangents: readonly Vector[];
  /** The dual basis: duals[α] · tangents[β] = δ_αβ. */
  readonly duals: readonly Vector[];
  readonly normal: Vector;
  /** dA / ds dt */
  readonly jacobian: number;
  /** g^αβ */
  readonly inverseMetric: Vector;
  /** ∂n/∂s and ∂n/∂t. */
  readonly turning: readonly Vector[];
  /** g^αβ x_αβ */
  readonly bend: Vector;
  /** H = k₁ + k₂, which is positive on a sphere. */
  readonly curvature: number;
}

/** From x, x_s, x_t, x_ss, x_st and x_tt. */
export const localGeometry = portable({ dot3, cross }, ({ dot3, cross }) => {
  return ([position, xs, xt, xss, xst, xtt]: readonly Vector[]): LocalGeometry => {
    const area = cross(xs, xt);
    const jacobian = Math.sqrt(dot3(area, area));
    const inverse = 1 / jacobian;
    const normal = area.map((each) => each * inverse);
    const [ds, dt] = [cross(xt, normal), cross(normal, xs)].map((v) => v.map((c) => c * inverse));
    const [gss, gst, gtt] = [dot3(ds, ds), dot3(ds, dt), dot3(dt, dt)];
    const [bss, bst, btt] = [dot3(xss, normal), dot3(xst, normal), dot3(xtt, normal)];
    const bend = xss.map((_, k) => gss * xss[k] + 2 * gst * xst[k] + gtt * xtt[k]);
    return {
      position,
      tangents: [xs, xt],
      duals: [ds, dt],
      normal,
      jacobian,
      inverseMetric: [gss, gst, gtt],
      turning: [
        ds.map((_, k) => -bss * ds[k] - bst * dt[k]),
        ds.map((_, k) => -bst * ds[k] - btt * dt[k]),
      ],
      bend,
      curvature: -dot3(bend, normal),
    };
  };
});

/** The Laplace-Beltrami operator Δf = g^αβ (f_αβ − Γ^γ_αβ f_γ), from the jet of f. */
export const laplacian = portable({ dot3 }, ({ dot3 }) => {
  return ({ inverseMetric: g, bend, duals }: LocalGeometry, f: Vector): number =>
    g[0] * f[3] +
    2 * g[1] * f[4] +
    g[2] * f[5] -
    dot3(bend, duals[0]) * f[1] -
    dot3(bend, duals[1]) * f[2];
});
