import { platformBackends } from "#platform";
import type { Backend, BackendName, BackendOptions, OpenBackend } from "./backend.ts";
import type { Communicator } from "./communicator.ts";
import { Device } from "./device.ts";
import type { Precision } from "./element-types.ts";
import { DeviceError } from "./errors.ts";
import { openJs } from "./js/js-backend.ts";

export interface DeviceOptions {
  /** By default a hardware GPU unless f64 is asked for, then `native`, then `wasm`. */
  readonly backend?: BackendName;
  /** Makes every model use this precision. By default each takes the one that suits it. */
  readonly precision?: Precision;
  /** CPU threads; all cores by default. */
  readonly threads?: number;
  readonly communicator?: Communicator;
}

/** Whether a back end works here, with its hardware if so and the reason if not. */
export interface BackendStatus {
  readonly backend: BackendName;
  readonly available: boolean;
  readonly detail: string;
  readonly precisions: readonly Precision[];
}

const automaticOrder: readonly BackendName[] = ["webgpu", "native", "wasm"];
const maxThreads = 1024;

function backends(): Partial<Record<BackendName, OpenBackend>> {
  return { ...platformBackends, js: openJs };
}

/** The back end, or the reason why it does not work here. */
async function tryOpen(name: BackendName, options: BackendOptions): Promise<Backend | string> {
  const known = backends();
  const open = Object.hasOwn(known, name) ? known[name] : undefined;
  if (!open) return `there is no such back end; choose from ${Object.keys(known).join(", ")}`;
  try {
    return await open(options);
  } catch (error) {
    if (error instanceof DeviceError) return error.message;
    throw error;
  }
}

/** Opens the back end that is asked for, or the fastest one that works here. */
export async function createDevice(options: DeviceOptions = {}): Promise<Device> {
  const { precision, threads, communicator } = options;
  if (
    threads !== undefined &&
    !(Number.isInteger(threads) && threads > 0 && threads <= maxThreads)
  ) {
    throw new RangeError(`threads must be a whole number from 1 to ${maxThreads}, not ${threads}`);
  }
  const candidates = options.backend
    ? [options.backend]
    : automaticOrder.filter(
        (name) => name in backends() && (name !== "webgpu" || precision !== "f64"),
      );
  const refusals = new Map<BackendName, string>();
  for (const name of candidates) {
    const backend = await tryOpen(name, { threads, hardwareOnly: !options.backend });
    if (typeof backend === "string") {
      refusals.set(name, `the ${name} back end is not available: ${backend}`);
      continue;
    }
    try {
      // Having no GPU is the ordinary case, and no fallback.
      const fallbackReason = refusals.get("native");
      return new Device(backend, { precision, communicator, fallbackReason });
    } catch (error) {
      backend.dispose();
      throw error;
    }
  }
  throw new DeviceError("unavailable", [...refusals.values()].join("\n"));
}

/** Tries every back end. */
export async function probeBackends(): Promise<BackendStatus[]> {
  const statuses: BackendStatus[] = [];
  for (const name of Object.keys(backends()) as BackendName[]) {
    const backend = await tryOpen(name, { hardwareOnly: false });
    if (typeof backend === "string") {
      statuses.push({ backend: name, available: false, detail: backend, precisions: [] });
    } else {
      const { description: detail, precisions } = backend;
      statuses.push({ backend: name, available: true, detail, precisions });
      backend.dispose();
    }
  }
  return statuses;
}
