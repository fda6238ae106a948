import { type Colour, colourMap, type Range } from "@tenel/cases";

/** Pixels with red in the lowest byte. The first `levels` are a colour bar's, or those of groups. */
export type Palette = Uint32Array<ArrayBuffer>;

export const levels = 251;

/** The entries that every palette ends with. */
export const shades = { solid: 251, plain: 252, edge: 253, membrane: 254 } as const;

const fixed: readonly Colour[] = [
  [150, 157, 168, 255],
  [176, 194, 215, 255],
  [62, 74, 92, 255],
  [198, 52, 62, 255],
];

/** After Okabe and Ito (2008), and then Tol (2021). */
const groupColours = [
  0x56b4e9, 0xe69f00, 0x009e73, 0xd55e00, 0xcc79a7, 0x0072b2, 0xf0e442, 0x882255, 0x999933,
  0x44aa99,
];

export function groupShade(group: number): number {
  return group % groupColours.length;
}

/** For CSS. */
export function groupColour(group: number): string {
  return `#${groupColours[groupShade(group)].toString(16).padStart(6, "0")}`;
}

export function groupPalette(): Palette {
  return paletteOf(groupColours.map((hex) => [hex >> 16, (hex >> 8) & 255, hex & 255, 255]));
}

export function barPalette(range: Range, isSigned: boolean): Palette {
  return paletteOf(colourMap(range, isSigned, levels));
}

function paletteOf(colours: readonly Colour[]): Palette {
  const bytes = new Uint8Array(4 * (levels + fixed.length));
  bytes.set(colours.flat());
  bytes.set(fixed.flat(), 4 * levels);
  return new Uint32Array(bytes.buffer);
}
