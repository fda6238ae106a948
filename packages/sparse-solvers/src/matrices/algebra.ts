import { Owner } from "@tenel/device";
import { multiplyChain } from "./chain-product.ts";
import { CsrMatrix } from "./csr-matrix.ts";
import { tidy, transposed } from "./host-matrix.ts";
import { type SparseMatrix, storageOf } from "./sparse-matrix.ts";

/** Aᵀ, as a new matrix. */
export async function transpose(matrix: SparseMatrix): Promise<CsrMatrix> {
  const { device, precision } = matrix;
  return new CsrMatrix(device, { ...transposed(await matrix.read()), precision });
}

/** A B, as a new matrix. */
export async function multiply(a: SparseMatrix, b: SparseMatrix): Promise<CsrMatrix> {
  if (a.columns !== b.rows) {
    throw new RangeError(
      `cannot multiply a ${a.rows} × ${a.columns} matrix by a ${b.rows} × ${b.columns} one`,
    );
  }
  const owner = new Owner();
  try {
    const { result } = await multiplyChain([a[storageOf], b[storageOf]], owner);
    return new CsrMatrix(a.device, { ...tidy(await result.read()), precision: a.precision });
  } finally {
    owner.dispose();
  }
}
