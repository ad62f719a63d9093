import { groupOf, isMetal, symbolOf } from '../elements';
import { distance } from '../geometry';
import { type Bond, type Graph, connectedParts } from '../graph';
import { minimum, range, sum } from '../numeric';
import type { Skeleton } from './skeleton';

const OXIDATION_STATES: Record<string, number> = { Zn: 2, Cd: 2, Al: 3, Sc: 3, Y: 3, La: 3, Lu: 3 };
const CALCIUM = 20;

export const metalAtomsOf = (elements: Uint8Array): number[] =>
  range(elements.length).filter((atom) => isMetal(elements[atom]));

/** The oxidation state of a metal that has only one in its compounds. */
export function fixedOxidationState({ elements, metals }: Skeleton, atom: number): number | undefined {
  const group = groupOf(elements[atom]);
  if (metals[atom].length && group !== 1) return undefined;
  return group <= 2 ? group : OXIDATION_STATES[symbolOf(elements[atom])];
}

const formsSalts = (element: number): boolean =>
  groupOf(element) === 1 || (groupOf(element) === 2 && element >= CALCIUM);

/**
 * Completes a graph whose ligands are perceived as if free. The metals take the charge that the ligands leave.
 * A ligand's net negative charge then becomes covalent bonds (M-Cl, M=O); every other donor gives a dative bond.
 * The alkali metals and Ca, Sr and Ba stay ions.
 */
export function bindLigands(skeleton: Skeleton, graph: Graph, totalCharge: number): void {
  const { elements, xyz, partners } = skeleton;
  const { formalCharges } = graph;
  const metals = metalAtomsOf(elements);
  const variable = metals.filter((atom) => fixedOxidationState(skeleton, atom) === undefined);
  for (const atom of metals) formalCharges[atom] = fixedOxidationState(skeleton, atom) ?? 0;

  const ligandOf = new Int32Array(elements.length);
  const ligandCharges = connectedParts(partners).map((atoms, ligand) => {
    for (const atom of atoms) ligandOf[atom] = ligand;
    return sum(atoms.map((atom) => formalCharges[atom]));
  });
  const donations: Bond[] = [];
  for (const bond of graph.bonds.filter(({ order }) => order === 0)) {
    if (isMetal(elements[bond.begin]) && isMetal(elements[bond.end])) bond.order = 1;
    else donations.push(bond);
  }
  const roles = ({ begin, end }: Bond): [donor: number, metal: number] =>
    isMetal(elements[begin]) ? [end, begin] : [begin, end];
  donations.sort((a, b) => distance(xyz, a.begin, a.end) - distance(xyz, b.begin, b.end));
  // One order a round, so that a bridging oxide bonds once to each metal before it bonds twice to one.
  for (let round = 0; round < 3; round++) {
    for (const bond of donations) {
      const [donor, metal] = roles(bond);
      if (formalCharges[donor] >= 0 || ligandCharges[ligandOf[donor]] >= 0 || formsSalts(elements[metal])) continue;
      bond.order++;
      formalCharges[donor]++;
      ligandCharges[ligandOf[donor]]++;
      formalCharges[metal]--;
    }
  }
  for (const bond of donations.filter(({ order }) => order === 0)) {
    [bond.begin, bond.end] = roles(bond);
    Object.assign(bond, { order: 1, dative: true });
  }
  shareCharge(formalCharges, variable.length ? variable : metals, totalCharge - sum(formalCharges));
}

/** Each unit goes to the metal that it brings nearest to the others. */
function shareCharge(formalCharges: Int8Array, metals: readonly number[], remainder: number): void {
  const step = Math.sign(remainder);
  for (let left = Math.abs(remainder); left > 0;) {
    const furthest = minimum(metals.map((atom) => step * formalCharges[atom]));
    const takers = metals.filter((atom) => step * formalCharges[atom] === furthest).slice(0, left);
    for (const atom of takers) formalCharges[atom] += step;
    left -= takers.length;
  }
}
