import { CARBON, HYDROGEN, covalentRadiusOf, isMetal } from './elements';
import { type Coordinates, distance } from './geometry';
import { type Bond, neighbourLists } from './graph';
import { NeighbourGrid } from './neighbour-grid';
import { DEFAULT_CONNECTIVITY, perceiveConnectivity } from './perception/connectivity';
import { InputError } from './problem';
import type { Geometry, Structure } from './structure';

/** Å. The shortest bond there is, in H2, is 0.74 Å. */
const CLOSEST_APPROACH = 0.4;

/** Tells a drawing from a structure, whatever the file claims, and refuses atoms that lie on one another. */
export function classifyGeometry(structure: Structure): Geometry {
  const { coordinates, geometry, graph } = structure;
  if (!coordinates || geometry !== '3d') return geometry;
  const inPlane = [0, 1, 2].some((axis) => coordinates.every((value, i) => i % 3 !== axis || value === 0));
  if (inPlane && graph && isDrawing(structure, coordinates, graph.bonds)) return 'flat';
  refuseOverlap(structure, coordinates);
  if (!inPlane || graph) return '3d';
  // Bonds to metals come in all lengths.
  const bonds = perceiveConnectivity(structure.elements, coordinates, DEFAULT_CONNECTIVITY).filter(
    ({ begin, end }) => !isMetal(structure.elements[begin]) && !isMetal(structure.elements[end]),
  );
  const ratios = bonds.map((bond) => lengthRatio(structure.elements, coordinates, bond));
  const ofHydrides = ratios.filter((_, i) => isHydride(structure.elements, bonds[i]));
  // A transition state stretches one bond to hydrogen; a drawing makes them all as long as the others.
  const isStretched = ofHydrides.length > 2 && ofHydrides.every((ratio) => ratio > 1.25);
  const isShrunk = ratios.filter((ratio) => ratio < 0.7).length > 1;
  return isStretched || isShrunk || hasFlatTetrahedron(structure, bonds) ? 'flat' : '3d';
}

const lengthRatio = (elements: Uint8Array, xyz: Coordinates, { begin, end }: Bond): number =>
  distance(xyz, begin, end) / (covalentRadiusOf(elements[begin]) + covalentRadiusOf(elements[end]));

const isHydride = (elements: Uint8Array, { begin, end }: Bond): boolean =>
  (elements[begin] === HYDROGEN) !== (elements[end] === HYDROGEN);

/** Water and benzene really are planar. A drawing shows by its bond lengths, or by a tetrahedral atom pressed flat. */
function isDrawing(structure: Structure, xyz: Coordinates, bonds: readonly Bond[]): boolean {
  const { elements } = structure;
  const hasOddLength = bonds.some((bond) => {
    const { begin, end, order } = bond;
    if (!order || isMetal(elements[begin]) || isMetal(elements[end])) return false;
    const ratio = lengthRatio(elements, xyz, bond);
    return ratio < (order === 1 ? 0.8 : 0.72) || ratio > (order > 1 ? 0.99 : isHydride(elements, bond) ? 1.2 : 1.3);
  });
  return hasOddLength || hasFlatTetrahedron(structure, bonds);
}

function hasFlatTetrahedron({ elements }: Structure, bonds: readonly Bond[]): boolean {
  return neighbourLists(elements.length, bonds).some(
    (neighbours, atom) =>
      elements[atom] === CARBON && neighbours.filter((other) => !isMetal(elements[other])).length > 3,
  );
}

function refuseOverlap({ elements, atomLines = [] }: Structure, xyz: Coordinates): void {
  const grid = new NeighbourGrid(xyz, CLOSEST_APPROACH);
  for (let atom = 0; atom < elements.length; atom++) {
    const [other] = grid.around(atom);
    if (other === undefined) continue;
    const cause = `This atom is ${distance(xyz, atom, other).toFixed(2)} Å from the one in line ${atomLines[atom]}.`;
    throw new InputError(`${cause} Remove the duplicate, and check that the coordinates are in Å.`, {
      line: atomLines[other],
    });
  }
}
