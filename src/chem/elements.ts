import table from './data/elements.json';

export const HYDROGEN = 1;
export const BORON = 5;
export const CARBON = 6;
export const NITROGEN = 7;
export const OXYGEN = 8;
export const HEAVIEST_ELEMENT = table.symbol.length - 1;

const atomicNumbers = new Map(table.symbol.slice(1).map((symbol, i) => [symbol.toLowerCase(), i + 1]));

/** The atomic number of an element symbol in any case. */
export function atomicNumberOf(symbol: string): number | undefined {
  return atomicNumbers.get(symbol.toLowerCase());
}

export const symbolOf = (element: number): string => table.symbol[element];
export const periodOf = (element: number): number => table.period[element];

/** Of the most common isotope. */
export const massNumberOf = (element: number): number => table.massNumber[element];

/** IUPAC group, with the f block in group 3. */
export const groupOf = (element: number): number => table.group[element];

/** Å, as RDKit tabulates them after Cordero et al., doi:10.1039/B801115J. */
export const covalentRadiusOf = (element: number): number => table.covalentRadius[element];

const bondRadii = [table.singleBondRadius, table.doubleBondRadius, table.tripleBondRadius];

/** Å, from Pyykkö's additive radii, doi:10.1021/jp5065819. Undefined where they do not cover the order. */
export function typicalBondLength(a: number, b: number, order: 1 | 2 | 3): number | undefined {
  const radii = bondRadii[order - 1];
  return radii[a] && radii[b] ? radii[a] + radii[b] : undefined;
}

const NON_METALS = 'H He B C N O F Ne Si P S Cl Ar Ge As Se Br Kr Sb Te I Xe At Rn'.split(' ');
const metals = table.symbol.map((symbol) => !NON_METALS.includes(symbol));

/** Metalloids count as non-metals: their bonds follow the usual valence rules. */
export const isMetal = (element: number): boolean => metals[element];

/** Electrons in the outer s and p shells of a main-group element. */
export function valenceElectronsOf(element: number): number {
  const group = groupOf(element);
  if (periodOf(element) === 1) return element;
  return group > 12 ? group - 10 : group;
}

/** Hill order, such as C2H6O. */
export function formulaOf(elements: Iterable<number>, extraHydrogens = 0): string {
  const counts = new Map<string, number>(extraHydrogens ? [['H', extraHydrogens]] : []);
  for (const element of elements) counts.set(symbolOf(element), (counts.get(symbolOf(element)) ?? 0) + 1);
  const leading = counts.has('C') ? ['C', 'H'] : [];
  return [...new Set([...leading, ...[...counts.keys()].sort()])]
    .filter((symbol) => counts.has(symbol))
    .map((symbol) => (counts.get(symbol) === 1 ? symbol : `${symbol}${counts.get(symbol)}`))
    .join('');
}
