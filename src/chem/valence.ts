import { isMetal, periodOf, valenceElectronsOf } from './elements';
import { type Bond, type Graph, bondsByAtom, otherAtom, valenceContribution } from './graph';
import { sum } from './numeric';

/** The valences of a non-metal, ascending. An ion has those of its isoelectronic element: N+ as C, O- as F. */
export function usualValences(element: number, charge: number): number[] {
  const electrons = valenceElectronsOf(element) - charge;
  const shell = periodOf(element) === 1 ? 2 : 8;
  const lowest = Math.max(0, Math.min(electrons, shell - electrons));
  const valences = [lowest];
  if (periodOf(element) > 2) for (let valence = lowest + 2; valence <= electrons; valence += 2) valences.push(valence);
  return valences;
}

/** How many more bonds an atom needs to reach a usual valence. */
export function openValence(element: number, charge: number, used: number): number {
  return (usualValences(element, charge).find((valence) => valence >= used) ?? used) - used;
}

export const valenceOf = (atom: number, bonds: readonly Bond[]): number =>
  sum(bonds.map((bond) => valenceContribution(bond, atom)));

/** Fills the hydrogens that a connection table leaves out. `statedValences` override the usual ones. */
export function fillImplicitHydrogens(elements: Uint8Array, graph: Graph, statedValences: Map<number, number>): void {
  const { implicitHydrogens, unpairedElectrons } = graph;
  bondsByAtom(elements.length, graph.bonds).forEach((bonds, atom) => {
    const open = (used: number): number =>
      isMetal(elements[atom])
        ? 0
        : openValence(elements[atom], graph.formalCharges[atom], used + unpairedElectrons[atom]);
    const valence = valenceOf(atom, bonds);
    const toMetals = bonds.filter((bond) => isMetal(elements[otherAtom(bond, atom)]));
    const stated = statedValences.get(atom);
    if (stated !== undefined) {
      implicitHydrogens[atom] = Math.max(0, stated - valence);
      // Open Babel marks a radical by its valence alone.
      if (!toMetals.length) unpairedElectrons[atom] += open(Math.max(stated, valence)) % 2;
    } else if (open(valence - valenceOf(atom, toMetals)) > 0) {
      // Not so a donor drawn with a plain bond to its metal, such as R3P-M: it is complete without that bond.
      implicitHydrogens[atom] = open(valence);
    }
  });
}

/** The non-metals with more bonds to other non-metals than they can have. */
export function overbondedAtoms(elements: Uint8Array, graph: Graph): number[] {
  return bondsByAtom(elements.length, graph.bonds).flatMap((bonds, atom) => {
    if (isMetal(elements[atom])) return [];
    const valence = valenceOf(
      atom,
      bonds.filter((bond) => !isMetal(elements[otherAtom(bond, atom)])),
    );
    return usualValences(elements[atom], graph.formalCharges[atom]).every((usual) => valence > usual) ? [atom] : [];
  });
}
