/** Where a mass went since time 0, in kg for each m of depth. */
export interface MixtureBalance {
  readonly mass: number;
  readonly initialMass: number;
  /** Through each boundary, and through all. */
  readonly outflow: Readonly<Record<string, number>>;
  readonly totalOutflow: number;
  /** mass - initialMass + totalOutflow, which is 0 if mass is conserved. */
  readonly imbalance: number;
}

export interface MixtureBalances {
  readonly mixture: MixtureBalance;
  readonly vapor: MixtureBalance;
}

/** What has left through each boundary, by name: the mixture, the vapour and conducted heat. */
export type Outflows = Readonly<Record<string, readonly number[]>>;

export function sumOf(count: number, term: (index: number) => number): number {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += term(index);
  return sum;
}

/** `masses` and `initialMasses` are those of the mixture and of the vapour. */
export function balancesOf(
  masses: readonly number[],
  initialMasses: readonly number[],
  outflows: Outflows,
): MixtureBalances {
  const [mixture, vapor] = masses.map((mass, k) => {
    const entries = Object.entries(outflows).map(([name, parts]) => [name, parts[k]] as const);
    const totalOutflow = sumOf(entries.length, (index) => entries[index][1]);
    const initialMass = initialMasses[k];
    const imbalance = mass - initialMass + totalOutflow;
    return { mass, initialMass, outflow: Object.fromEntries(entries), totalOutflow, imbalance };
  });
  return { mixture, vapor };
}
