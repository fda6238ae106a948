import { type Device, type DeviceArray, Owner, type Precision } from "@tenel/device";

/** Makes and owns the device arrays of one model. */
export class Memory extends Owner {
  readonly device: Device;
  readonly precision: Precision;

  constructor(device: Device) {
    super();
    this.device = device;
    this.precision = device.choosePrecision("f64");
  }

  zeros(length: number): DeviceArray {
    return this.own(this.device.allocate(this.precision, length));
  }

  reals(values: ArrayLike<number>): DeviceArray {
    return this.own(this.device.upload(this.precision, values));
  }

  integers(values: ArrayLike<number>): DeviceArray {
    return this.own(this.device.upload("i32", values));
  }

  /** One array for each coordinate of a list of x, y and z, or of the chosen points of it. */
  coordinates(points: Float64Array, chosen?: Int32Array): DeviceArray[] {
    const column = new Float64Array(chosen?.length ?? points.length / 3);
    return [0, 1, 2].map((axis) =>
      this.reals(column.map((_, i) => points[3 * (chosen?.[i] ?? i) + axis])),
    );
  }
}
