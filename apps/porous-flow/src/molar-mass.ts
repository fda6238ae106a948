import type { KeyPath, Problem } from "@tenel/cases";

/** Tables give molar masses in g/mol, so a bare number is easily a thousand times too large. */
export function checkMolarMass(path: KeyPath, { molarMass }: { molarMass: number }): Problem[] {
  if (molarMass < 1) return [];
  const message = `molarMass is ${molarMass} kg/mol, which no gas has; write g/mol after it`;
  return [{ path: [...path, "molarMass"], message }];
}
