export interface Bond {
  begin: number;
  end: number;
  /** A Kekulé order; 1 for a dative bond; 0 where it is unknown or the bond holds no electron pair. */
  order: number;
  /** `begin` donates both electrons. */
  dative?: boolean;
  /** Stereo as a flat drawing marks it. */
  wedge?: 'up' | 'down' | 'either';
}

/** A Lewis structure. The arrays have one item for each atom. */
export interface Graph {
  bonds: Bond[];
  formalCharges: Int8Array;
  unpairedElectrons: Uint8Array;
  /** Hydrogens that an atom carries but that are no atoms of the structure. */
  implicitHydrogens: Uint8Array;
  /** Mass numbers; 0 for the natural mixture. */
  isotopes: Uint16Array;
  /** Why only the connectivity is known, if so. */
  unresolved?: string;
  /** The SMILES that this graph was read from, which holds its stereo. */
  smiles?: string;
}

export function plainGraph(atomCount: number, bonds: Bond[] = []): Graph {
  return {
    bonds,
    formalCharges: new Int8Array(atomCount),
    unpairedElectrons: new Uint8Array(atomCount),
    implicitHydrogens: new Uint8Array(atomCount),
    isotopes: new Uint16Array(atomCount),
  };
}

export const otherAtom = (bond: Bond, atom: number): number => (bond.begin === atom ? bond.end : bond.begin);

/** What a bond adds to an atom's valence: nothing to the donor of a dative bond. */
export const valenceContribution = (bond: Bond, atom: number): number =>
  bond.dative && bond.begin === atom ? 0 : bond.order;

export function bondsByAtom(atomCount: number, bonds: readonly Bond[]): Bond[][] {
  const lists = Array.from({ length: atomCount }, (): Bond[] => []);
  for (const bond of bonds) {
    lists[bond.begin].push(bond);
    lists[bond.end].push(bond);
  }
  return lists;
}

export function neighbourLists(atomCount: number, bonds: readonly Bond[]): number[][] {
  return bondsByAtom(atomCount, bonds).map((list, atom) => list.map((bond) => otherAtom(bond, atom)));
}

/** The connected parts of a graph, each as its vertices. */
export function connectedParts(neighbours: readonly (readonly number[])[]): number[][] {
  const seen = new Uint8Array(neighbours.length);
  const parts: number[][] = [];
  for (let start = 0; start < neighbours.length; start++) {
    if (seen[start]) continue;
    seen[start] = 1;
    const part = [start];
    for (const vertex of part) {
      for (const next of neighbours[vertex]) {
        if (!seen[next]) part.push(next);
        seen[next] = 1;
      }
    }
    parts.push(part);
  }
  return parts;
}

/** One number for an unordered pair of atoms. */
export const pairKey = (a: number, b: number): number => Math.max(a, b) * 2 ** 24 + Math.min(a, b);

/** Equal for two bond lists that join the same pairs of atoms. */
export function connectivityKey(bonds: readonly Bond[]): Float64Array {
  return new Float64Array(bonds.map(({ begin, end }) => pairKey(begin, end))).sort();
}
