import { type Bond, connectedParts, neighbourLists, pairKey } from './graph';

/** The bonds that lie in some ring: all but the bridges, found by one depth-first search without recursion. */
export function ringBonds(atomCount: number, bonds: readonly Bond[]): Bond[] {
  const neighbours = neighbourLists(atomCount, bonds);
  const [visited, earliest, next] = [0, 0, 0].map(() => new Int32Array(atomCount));
  const bridges = new Set<number>();
  let clock = 0;
  for (let root = 0; root < atomCount; root++) {
    const path = visited[root] ? [] : [root];
    while (path.length) {
      const [atom, parent] = [path[path.length - 1], path[path.length - 2] ?? -1];
      if (!visited[atom]) visited[atom] = earliest[atom] = ++clock;
      if (next[atom] < neighbours[atom].length) {
        const other = neighbours[atom][next[atom]++];
        if (!visited[other]) path.push(other);
        else if (other !== parent) earliest[atom] = Math.min(earliest[atom], visited[other]);
        continue;
      }
      path.pop();
      if (parent < 0) continue;
      earliest[parent] = Math.min(earliest[parent], earliest[atom]);
      if (earliest[atom] === visited[atom]) bridges.add(pairKey(atom, parent));
    }
  }
  return bonds.filter(({ begin, end }) => !bridges.has(pairKey(begin, end)));
}

/** The number of independent rings in each fused system. */
export function ringSystemSizes(atomCount: number, bonds: readonly Bond[]): number[] {
  const neighbours = neighbourLists(atomCount, ringBonds(atomCount, bonds));
  return connectedParts(neighbours)
    .filter((atoms) => atoms.length > 1)
    .map((atoms) => atoms.reduce((ends, atom) => ends + neighbours[atom].length, 0) / 2 - atoms.length + 1);
}
