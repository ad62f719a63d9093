import { HEAVIEST_ELEMENT, HYDROGEN, atomicNumberOf } from '../chem/elements';

export interface Nuclide {
  element: number;
  /** 0 for the natural mixture. */
  isotope: number;
}

const HYDROGEN_ISOTOPES: Record<string, number | undefined> = { D: 2, T: 3 };

/** An element symbol in any case, or D or T. */
export function nuclideOfSymbol(symbol: string): Nuclide | undefined {
  const element = atomicNumberOf(symbol);
  if (element) return { element, isotope: 0 };
  const isotope = symbol.length === 1 ? HYDROGEN_ISOTOPES[symbol.toUpperCase()] : undefined;
  return isotope ? { element: HYDROGEN, isotope } : undefined;
}

/** A symbol, an atomic number, or a symbol with a label after it, as in C12, Fe_a or H(3). */
export function nuclideOfLabel(label: string): Nuclide | undefined {
  if (/^\d+(\.0*)?$/.test(label)) {
    const element = Number(label);
    return element >= 1 && element <= HEAVIEST_ELEMENT ? { element, isotope: 0 } : undefined;
  }
  const symbol = /^[a-z]+/i.exec(label)?.[0];
  return symbol === undefined ? undefined : nuclideOfSymbol(symbol);
}

/** An atom name of a force field or the PDB that is no element symbol, such as OW, HB2 or CG. */
export function nuclideOfAtomName(label: string): Nuclide | undefined {
  return /^[HCNOSP][A-Z]{1,2}[\d']*$/.test(label) ? nuclideOfSymbol(label[0]) : undefined;
}

/** CA is calcium or an alpha carbon, HO1 holmium or a hydroxyl hydrogen. CL is always chlorine. */
export const couldBeAtomName = (label: string): boolean => /^(?!CL)[HCNOSP][A-Z]/.test(label);
