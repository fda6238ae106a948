export type {
  CaseExample,
  CaseKind,
  CasePlan,
  CaseRun,
  FieldValues,
  Histories,
  HistoryRow,
  Json,
  PlanContext,
  Snapshot,
} from "./case-kind.ts";
export type { Condition, Formula } from "./formula/formula.ts";
export { parseCondition, parseFormula } from "./formula/formula.ts";
export { FormulaError } from "./formula/tokens.ts";
/** @internal */
export * from "./internal.ts";
export { caseJsonSchema } from "./json-schema.ts";
export { meshFileAt } from "./mesh-file-at.ts";
export { suggest } from "./nearest.ts";
export type { KeyPath, Problem } from "./problems.ts";
export { CaseError } from "./problems.ts";
export type { Case, ReadCaseOptions } from "./read-case.ts";
export { readCase } from "./read-case.ts";
export type {
  Axis,
  Curve,
  Fact,
  FactList,
  Film,
  FilmFrame,
  Picture,
  Plot,
  ReportItem,
  ReportSection,
  SurfaceView,
  Table,
} from "./report-content.ts";
export { condition, nonNegative, point, positive, quantity, real } from "./values.ts";
