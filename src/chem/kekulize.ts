import { CARBON, isMetal } from './elements';
import { type Bond, type Graph, bondsByAtom, otherAtom } from './graph';
import type { WeightedEdge } from './matching';
import { HeaviestMatchings } from './matching-by-parts';
import { openValence, valenceOf } from './valence';

/**
 * Gives alternating orders to the bonds marked aromatic, which come in with order 1.
 * False if a carbon is left without a double bond. A nitrogen may be: it then carries a hydrogen, as in pyrrole.
 */
export function kekulize(elements: Uint8Array, graph: Graph, aromatic: readonly Bond[]): boolean {
  const takesDoubleBond = bondsByAtom(elements.length, graph.bonds).map((bonds, atom) => {
    const covalent = bonds.filter((bond) => !isMetal(elements[otherAtom(bond, atom)]));
    const used = valenceOf(atom, covalent) + graph.unpairedElectrons[atom];
    return !isMetal(elements[atom]) && openValence(elements[atom], graph.formalCharges[atom], used) > 0;
  });
  const need = (atom: number): number => (elements[atom] === CARBON ? 10 : 1);
  const candidates = aromatic.filter(({ begin, end }) => takesDoubleBond[begin] && takesDoubleBond[end]);
  const edges = candidates.map(({ begin, end }): WeightedEdge => [begin, end, need(begin) + need(end)]);
  const matchings = new HeaviestMatchings(elements.length, edges);
  const mate = matchings.ofSize(matchings.gains.length);
  for (const bond of candidates) if (mate[bond.begin] === bond.end) bond.order = 2;
  return aromatic
    .flatMap(({ begin, end }) => [begin, end])
    .every((atom) => elements[atom] !== CARBON || !takesDoubleBond[atom] || mate[atom] >= 0);
}
