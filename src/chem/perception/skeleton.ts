import { isMetal } from '../elements';
import type { Coordinates } from '../geometry';
import { type Bond, neighbourLists } from '../graph';

/** Atoms in space and who is bonded to whom, with the bonds to metals kept apart. */
export interface Skeleton {
  elements: Uint8Array;
  xyz: Coordinates;
  /** The non-metal neighbours of each non-metal. Empty for a metal. */
  partners: number[][];
  /** The metal neighbours of each atom. */
  metals: number[][];
}

export function skeletonOf(elements: Uint8Array, xyz: Coordinates, bonds: readonly Bond[]): Skeleton {
  const neighbours = neighbourLists(elements.length, bonds);
  const metallic = (atom: number): boolean => isMetal(elements[atom]);
  return {
    elements,
    xyz,
    partners: neighbours.map((list, atom) => (metallic(atom) ? [] : list.filter((other) => !metallic(other)))),
    metals: neighbours.map((list) => list.filter(metallic)),
  };
}
