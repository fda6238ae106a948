import { attributes } from "./xml.ts";

/** One file of a time series. */
export interface PvdEntry {
  /** In s. */
  readonly time: number;
  /** Relative to the index, with forward slashes. */
  readonly file: string;
  /** Tells apart the parts of one time, which ParaView shows as blocks. */
  readonly name?: string;
}

/** An index with which ParaView opens snapshots as one time series. */
export function writePvd(entries: readonly PvdEntry[]): Uint8Array {
  const names = [...new Set(entries.map((entry) => entry.name))];
  const dataSets = entries.map(
    ({ time, file, name }) =>
      `<DataSet${attributes({ timestep: time, part: names.indexOf(name), name, file })}/>`,
  );
  const lines = [
    '<?xml version="1.0"?>',
    '<VTKFile type="Collection" version="1.0">',
    "<Collection>",
    ...dataSets,
    "</Collection>",
    "</VTKFile>",
  ];
  return new TextEncoder().encode(`${lines.join("\n")}\n`);
}
