import { eliminationTree, foldInOrder } from "../direct/elimination-tree.ts";
import { symmetricOrder } from "../direct/minimum-degree.ts";
import type { HostMatrix } from "../matrices/host-matrix.ts";
import { diagonalOf, isSymmetric, requireSymmetric } from "../matrices/properties.ts";
import {
  type MethodName,
  methodNames,
  type PreconditionerName,
  preconditionerNames,
} from "./catalogue.ts";

export interface Choice {
  readonly method?: MethodName;
  readonly preconditioner?: PreconditionerName;
}

export interface Attempt extends Required<Choice> {
  /** After which something else is more promising. */
  readonly maxIterations?: number;
}

/** Up to here even a dense factorization takes only seconds. */
const fewRows = 2500;
/** The most rows to order, and multiplications to factor with, as a last resort. */
const lastResort = { rows: 500_000, work: 2e10 };

const needsSymmetry = (name?: string): boolean => name === "cg" || name === "minres";
const spoilsSymmetry = (name?: string): boolean => ["sor", "ilut"].includes(name ?? "");

export function checkChoice({ method, preconditioner }: Choice): void {
  const given = [
    ["method", method, methodNames],
    ["preconditioner", preconditioner, preconditionerNames],
  ] as const;
  for (const [kind, name, names] of given) {
    if (name === undefined || names.some((known) => known === name)) continue;
    throw new RangeError(`there is no ${kind} "${name}"; choose from ${names.join(", ")}`);
  }
  if (preconditioner === undefined || preconditioner === "none") return;
  if (["lu", "cholesky", "jacobi", "sor"].includes(method ?? "")) {
    throw new RangeError(`the method ${method} takes no preconditioner; leave it out`);
  }
  if (needsSymmetry(method) && spoilsSymmetry(preconditioner)) {
    throw new RangeError(`${method} needs a symmetric preconditioner, unlike ${preconditioner}`);
  }
}

/** What to try, in turn, for what the user has left open. */
export function* plan(matrix: HostMatrix, { method, preconditioner }: Choice): Generator<Attempt> {
  if (method === "lu" || method === "cholesky") return yield { method, preconditioner: "none" };
  if (method === "jacobi" || method === "sor") return yield { method, preconditioner: method };
  if (needsSymmetry(method)) requireSymmetric(matrix);
  if (method && preconditioner) return yield { method, preconditioner };

  const diagonal = diagonalOf(matrix);
  const symmetric = isSymmetric(matrix);
  const isPositive = diagonal.every((value) => value > 0);
  const mayBeDefinite = symmetric && (isPositive || diagonal.every((value) => value < 0));
  if (preconditioner) {
    if (mayBeDefinite && !spoilsSymmetry(preconditioner)) yield { method: "cg", preconditioner };
    yield { method: "bicgstab", preconditioner };
    return yield { method: "gmres", preconditioner };
  }
  if (!method && matrix.rows <= fewRows) {
    if (symmetric && isPositive) yield { method: "cholesky", preconditioner: "none" };
    return yield { method: "lu", preconditioner: "none" };
  }
  if (method === "minres" ? isPositive : !diagonal.includes(0)) {
    const first = method ?? (mayBeDefinite ? "cg" : "bicgstab");
    yield { method: first, preconditioner: "amg", maxIterations: 200 };
  }
  if (!needsSymmetry(method)) {
    yield { method: method ?? "gmres", preconditioner: "ilut", maxIterations: 600 };
  }
  if (!method && isAffordable(matrix)) return yield { method: "lu", preconditioner: "none" };
  yield {
    method: method ?? (symmetric ? "minres" : "idr"),
    preconditioner: isPositive ? "jacobi" : "none",
  };
}

function isAffordable(matrix: HostMatrix): boolean {
  if (matrix.rows > lastResort.rows) return false;
  const lower = foldInOrder(matrix, symmetricOrder(matrix));
  return eliminationTree(lower, lastResort.work).work <= lastResort.work;
}
