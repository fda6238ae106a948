// A view's worker: it obeys the page's commands in turn, and between them keeps its picture moving.
import { DeviceError } from "@tenel/device";
import { filesEngine } from "../files/engine.ts";
import type { Commands, Greeting, Message } from "../protocol.ts";
import { tunnelEngine } from "../tunnel/engine.ts";
import { vesicleEngine } from "../vesicle/engine.ts";
import type { Engine } from "./engine.ts";
import { Platform } from "./platform.ts";
import { reply } from "./reply.ts";

const engines = { tunnel: tunnelEngine, vesicle: vesicleEngine, files: filesEngine };
/** In ms. */
const shortestFrame = 16;

let queue: Message<Commands>[] = [];
let wake = (): void => {};

/** Of waiting commands with one key, only the last counts. */
function keyOf([name, value]: Message<Commands>): unknown {
  if (name !== "edit") return name;
  return value.type === "add" ? value : `${value.type} ${"body" in value ? value.body : ""}`;
}

function report(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof DeviceError && error.reason === "lost") reply("lost", "");
  else reply("failure", message);
}

async function serve(engine: Engine): Promise<never> {
  let refused: keyof Commands | undefined;
  for (;;) {
    const start = performance.now();
    for (const [name, value] of queue.splice(0)) {
      try {
        await engine.commands[name]?.(value as never);
        if (name !== refused) continue;
        // A slider may be past a bad value before the refusal of that arrives.
        refused = undefined;
        reply("failure", "");
      } catch (error) {
        refused = name;
        report(error);
      }
    }
    const hasMore = await engine.tick().catch(report);
    reply("busy", "");
    if (!hasMore && queue.length === 0) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    // Messages come in one at a time. This lets in all that were sent meanwhile, so that the
    // worker skips to the last of them, and does not trail a slider through each of its steps.
    await new Promise((resolve) => setTimeout(resolve, start + shortestFrame - performance.now()));
  }
}

self.onmessage = ({ data: { view, backend, threads } }: MessageEvent<Greeting>): void => {
  self.onmessage = ({ data }: MessageEvent<Message<Commands>>): void => {
    queue = [...queue.filter((waiting) => keyOf(waiting) !== keyOf(data)), data];
    wake();
  };
  Platform.open(backend, threads)
    .then((platform) => serve(engines[view](platform)))
    .catch(report);
};
