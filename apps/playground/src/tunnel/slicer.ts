import type { CaseRun, Fact, Range, Snapshot } from "@tenel/cases";
import { Reduction } from "@tenel/containers";
import { type Device, type DeviceArray, type KernelArray, Owner } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Mesh } from "@tenel/unstructured-mesh";
import { noSource, type Slice } from "../drawing/painter.ts";
import { barPalette, type Palette } from "../drawing/palette.ts";
import type { ColourBar } from "../protocol.ts";
import { indexAt, type Plane } from "./plane.ts";
import { type Quantity, quantities, rangeFor } from "./quantities.ts";

interface Gather {
  readonly sources: KernelArray;
  readonly components: readonly KernelArray[];
  readonly values: KernelArray;
}

const gather = (pixel: number, { sources, components, values }: Gather): number[] => {
  const isOpen = sources[pixel] >= 0;
  const source = Math.max(sources[pixel], 0);
  let squares = 0;
  for (const component of components) squares += component[source] * component[source];
  const found = components.length === 1 ? components[0][source] : Math.sqrt(squares);
  const value = isOpen ? found : 0;
  values[pixel] = value;
  return [isOpen ? value : 3e38, isOpen ? value : -3e38, value, value * value];
};

/** Where the fields of a flow lie. */
export interface Domains {
  readonly grid: Grid;
  readonly solid: ArrayLike<number>;
  /** Of the humidity. */
  readonly mesh?: Mesh;
}

export function domainsOf([flow, vapor]: readonly Snapshot[]): Domains {
  const solid = flow.fields.solid[0] as Uint8Array;
  return { grid: flow.domain as Grid, solid, mesh: vapor?.domain as Mesh | undefined };
}

/** One quantity on one plane of a flow, with a pixel for each site. It stays on the device. */
export class Slicer {
  readonly plane: Plane;
  readonly quantity: Quantity;
  readonly #run: CaseRun;
  readonly #domains: Domains;
  readonly #shape: readonly [number, number];
  readonly #owner = new Owner();
  readonly #sources: DeviceArray<"i32">;
  readonly #values: DeviceArray<"f32">;
  readonly #openPixels: number;
  readonly #reduction: Reduction<readonly ["min", "max", "sum", "sum"]>;
  #colours: { range: Range; palette: Palette } | undefined;

  constructor(device: Device, run: CaseRun, domains: Domains, plane: Plane, quantity: Quantity) {
    const [width, height] = plane.axes.map((axis) => domains.grid.shape[axis]);
    this.plane = plane;
    this.quantity = quantity;
    this.#run = run;
    this.#domains = domains;
    this.#shape = [width, height];
    const sources = new Int32Array(width * height).map((_, pixel) =>
      this.#sourceOf(quantity, this.#siteAt(pixel % width, Math.floor(pixel / width))),
    );
    this.#openPixels = sources.filter((source) => source >= 0).length;
    this.#sources = this.#owner.own(device.upload("i32", sources));
    this.#values = this.#owner.own(device.allocate("f32", sources.length));
    this.#reduction = this.#owner.own(new Reduction(device, "f32", ["min", "max", "sum", "sum"]));
  }

  /** The present values. Only the four numbers that set the colour bar are read back. */
  async cut(): Promise<{ slice: Slice; bar: ColourBar }> {
    const { quantity } = this;
    const [sources, values] = [this.#sources, this.#values];
    const args = { sources, values, components: await this.#components(quantity) };
    const [least, most, sum, squares] = await this.#reduction.read(values.length, gather, args);
    const extremes: Range = this.#openPixels > 0 ? [least, most] : [0, 0];
    const [mean, meanSquare] = [sum, squares].map((total) => total / Math.max(1, this.#openPixels));
    const deviation = Math.sqrt(Math.max(0, meanSquare - mean * mean));
    const range = rangeFor(quantity, { extremes, mean, deviation }, this.#colours?.range);
    const { label, unit, isSigned } = quantity;
    if (range !== this.#colours?.range)
      this.#colours = { range, palette: barPalette(range, isSigned) };
    return {
      slice: { shape: this.#shape, values, sources, ...this.#colours },
      bar: { quantity: { label, unit }, range, isSigned, extremes },
    };
  }

  /** The fields at the site under a point, which is given in shares of the picture's sides. */
  async probe([across, up]: readonly number[]): Promise<Fact[]> {
    const site = this.#siteAt(indexAt(across, this.#shape[0]), indexAt(up, this.#shape[1]));
    const facts: Fact[] = [{ label: "Point", value: this.#domains.grid.position(site), unit: "m" }];
    if (this.#domains.solid[site]) return [...facts, { label: "Here", value: "a body" }];
    const { speed, pressure, humidity, vorticity } = quantities;
    const shown = [speed, pressure, humidity, ...(this.quantity === vorticity ? [vorticity] : [])];
    for (const quantity of shown) {
      const at = this.#sourceOf(quantity, site);
      if (at < 0) continue;
      const arrays = await this.#components(quantity);
      const parts = await Promise.all(arrays.map((array) => array.view(at, at + 1).read()));
      const { label, unit } = quantity;
      const values = parts.map(([value]) => value);
      facts.push(
        quantity === speed
          ? { label: "Velocity", value: values, unit }
          : { label, value: values[0], unit },
      );
    }
    return facts;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #siteAt(column: number, row: number): number {
    const { axes, normal, layer } = this.plane;
    const [columns, rows] = this.#domains.grid.shape;
    const strides = [1, columns, columns * rows];
    return column * strides[axes[0]] + row * strides[axes[1]] + layer * strides[normal];
  }

  #sourceOf({ field }: Quantity, site: number): number {
    const { grid, solid, mesh } = this.#domains;
    if (solid[site]) return noSource.solid;
    if (field !== "humidity") return site;
    const cell = mesh?.locate(grid.position(site)) ?? -1;
    return cell < 0 ? noSource.blank : cell;
  }

  async #components({ field, component }: Quantity): Promise<readonly DeviceArray[]> {
    const all =
      field === "vorticity"
        ? ((await this.#run.snapshots())[0].fields.vorticity as DeviceArray[])
        : this.#run.model.field(field).components;
    if (component === undefined || all.length === 1) return all;
    return [all[component === "normal" ? this.plane.normal : component]];
  }
}
