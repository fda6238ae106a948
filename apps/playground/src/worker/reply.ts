import type { Replies } from "../protocol.ts";

export function reply<Name extends keyof Replies>(name: Name, value: Replies[Name]): void {
  const transfer = name === "picture" ? [(value as Replies["picture"]).image] : [];
  postMessage([name, value], { transfer });
}
