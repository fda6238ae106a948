import type { CaseKind, CasePlan, Json } from "@tenel/cases";
import type { Device } from "@tenel/device";
import { version } from "../version.ts";

/** All that is known of a run before it starts. */
export interface SetUp {
  readonly name: string;
  readonly kind: CaseKind;
  /** The case file. */
  readonly text: string;
  readonly overrides: readonly string[];
  /** Its keys and values, with the overrides. */
  readonly data: unknown;
  /** A digest of each file that it names, by that name. */
  readonly files: Readonly<Record<string, string>>;
  readonly device: Device;
  readonly plan: CasePlan;
}

export type Summary = Readonly<Record<string, Json | undefined>>;

/** The entries that a dry run and summary.json share. */
export function summariseSetUp({ name, kind, overrides, device, plan }: SetUp): Summary {
  return {
    case: name,
    kind: kind.name,
    overrides,
    tenelVersion: version(),
    backend: device.backend,
    device: device.description,
    threads: device.threads,
    ranks: device.communicator.size,
    fallbackReason: device.fallbackReason,
    plan: {
      ...Object.fromEntries(Object.entries(plan.facts).map(([key, { value }]) => [key, value])),
      bytes: plan.bytes,
    },
    notes: plan.notes,
  };
}
