import type { KeyPath } from "@tenel/cases";
import { type Document, isAlias, isCollection, isNode, parseDocument, visit } from "yaml";

/** A new value for a key, or `undefined` to remove it. */
export type Change = readonly [path: KeyPath, value: unknown];

/** The case file with some values changed. Its comments stay, and JSON stays JSON. */
export function rewrite(text: string, changes: readonly Change[]): string {
  const document: Document = parseDocument(text, { merge: true });
  if (changes.some(([path]) => isShared(document, path)))
    return rewrite(unshare(document), changes);
  for (const [path, value] of changes) {
    if (value === undefined) {
      document.deleteIn(path);
      continue;
    }
    const old = document.getIn(path, true);
    const node = document.createNode(value, { flow: true, aliasDuplicateObjects: false });
    if (isNode(old))
      Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore });
    document.setIn(path, node);
  }
  const isJson = /^\s*\{\s*"/.test(text);
  return isJson ? `${JSON.stringify(document.toJS(), undefined, 2)}\n` : print(document);
}

function print(document: Document): string {
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** Whether a change here would reach other places through an anchor, or miss a merged key. */
function isShared(document: Document, path: KeyPath): boolean {
  let found = false;
  const look = (node: unknown): void => {
    found ||= isAlias(node) || (isNode(node) && node.anchor !== undefined);
  };
  let node: unknown = document.contents;
  for (const key of path) {
    if (!isCollection(node)) break;
    if (!node.has(key)) visit(node, { Alias: (_, alias) => look(alias) });
    node = node.get(key, true);
    look(node);
  }
  if (isNode(node)) visit(node, { Node: (_, inner) => look(inner) });
  return found;
}

/** The text with every alias and merge written out. */
function unshare(document: Document): string {
  const copy = (value: unknown): ReturnType<Document["createNode"]> =>
    document.createNode(value, { flow: true, aliasDuplicateObjects: false });
  visit(document, {
    Alias: (_, alias) => copy(alias.toJS(document)),
    Map(_, map) {
      const merges = map.items.some(
        ({ key }) => isNode(key) && "source" in key && key.source === "<<",
      );
      return merges ? copy(map.toJS(document)) : undefined;
    },
  });
  visit(document, {
    Value(_, node) {
      node.anchor = undefined;
    },
  });
  return print(document);
}
