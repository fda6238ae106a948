import type { Device, DeviceArray } from "@tenel/device";
import { requireProduct } from "../operator.ts";
import { uploadRows } from "./csr-matrix.ts";
import type { CsrData } from "./pattern.ts";
import { multiplySliced, slicedCopy, storeProduct } from "./slices.ts";
import { SparseMatrix, storageOf } from "./sparse-matrix.ts";

/** Ellpack for each slice of 8 to 32 rows: it vectorises, and a long row pads only its slice. */
export class SlicedEllpackMatrix extends SparseMatrix {
  constructor(device: Device, data: CsrData) {
    const rows = uploadRows(device, data);
    try {
      super(data, slicedCopy(rows, rows.values.type));
    } finally {
      rows.dispose();
    }
  }

  apply(x: DeviceArray, y: DeviceArray): void {
    requireProduct(this, x, y);
    multiplySliced(this[storageOf], x, storeProduct, { y });
  }
}
