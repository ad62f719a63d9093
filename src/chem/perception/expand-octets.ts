import { CARBON, groupOf } from '../elements';
import { distance } from '../geometry';
import { type Graph, pairKey } from '../graph';
import type { WeightedEdge } from '../matching';
import { HeaviestMatchings } from '../matching-by-parts';
import { range } from '../numeric';
import { expandsOctet } from './octet';
import type { Skeleton } from './skeleton';

/** Writes S+ O- as S=O and P+ C- as P=C wherever it can. It prefers free, electronegative and near partners. */
export function expandOctets({ elements, xyz, partners, metals }: Skeleton, { bonds, formalCharges }: Graph): void {
  const atomOfVertex: number[] = [];
  const unitsOfCharge = Array.from(formalCharges, (charge, atom) =>
    range(Math.abs(charge)).map(() => atomOfVertex.push(atom) - 1),
  );
  const edges: WeightedEdge[] = [];
  elements.forEach((element, centre) => {
    if (formalCharges[centre] <= 0 || !expandsOctet(element)) return;
    for (const partner of partners[centre]) {
      const atMetal = metals[partner].length > 0;
      // A carbanion bound to a metal is an ylide ligand, and keeps its lone pair for the metal.
      if (formalCharges[partner] >= 0 || (atMetal && elements[partner] === CARBON)) continue;
      const weight =
        (atMetal ? 0 : 1000) + 100 * groupOf(elements[partner]) - Math.round(100 * distance(xyz, centre, partner));
      for (const u of unitsOfCharge[centre]) for (const v of unitsOfCharge[partner]) edges.push([u, v, weight]);
    }
  });
  if (!edges.length) return;
  const bondOf = new Map(bonds.map((bond) => [pairKey(bond.begin, bond.end), bond]));
  const matchings = new HeaviestMatchings(atomOfVertex.length, edges);
  matchings.ofSize(matchings.gains.length).forEach((mate, vertex) => {
    const bond = mate > vertex && bondOf.get(pairKey(atomOfVertex[vertex], atomOfVertex[mate]));
    if (!bond || bond.order === 3) return;
    bond.order++;
    for (const atom of [bond.begin, bond.end]) formalCharges[atom] -= Math.sign(formalCharges[atom]);
  });
}
