import type { Commands, Greeting, Handlers, Message, Replies, ViewName } from "../protocol.ts";

/** Commands that say how to show something, and so hold for a new worker too. */
const settings: readonly (keyof Commands)[] = ["play", "slice", "camera", "appearance"];

/** The page's line to a view's worker. It can bring a new worker to where the last one was. */
export class Link {
  /** The command that makes what the view shows. */
  subject: Message<Commands> | undefined;
  /** Called when the user asks for something new. */
  onRequest = (): void => {};
  readonly #view: ViewName;
  readonly #listeners: Handlers<Replies>[] = [];
  readonly #settings = new Map<keyof Commands, Message<Commands>>();
  #worker: Worker | undefined;

  constructor(view: ViewName) {
    this.#view = view;
  }

  get isConnected(): boolean {
    return this.#worker !== undefined;
  }

  listen(handlers: Handlers<Replies>): void {
    this.#listeners.push(handlers);
  }

  connect(choices: Omit<Greeting, "view">): void {
    const worker = new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
    this.#worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Message<Replies>>) => this.#hear(data);
    worker.onerror = ({ message = "its script did not load" }) =>
      this.#hear(["failure", `The computation has stopped (${message}); reload the page.`]);
    worker.postMessage({ view: this.#view, ...choices } satisfies Greeting);
    this.#hear(["busy", "Loading"]);
    for (const setting of this.#settings.values()) worker.postMessage(setting);
    if (this.subject) worker.postMessage(this.subject);
  }

  disconnect(): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  send(...message: Message<Commands>): void {
    if (settings.includes(message[0])) this.#settings.set(message[0], message);
    else this.onRequest();
    this.#worker?.postMessage(message);
  }

  #hear([name, value]: Message<Replies>): void {
    for (const handlers of this.#listeners) handlers[name]?.(value as never);
  }
}
