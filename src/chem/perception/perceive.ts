import { CARBON, HYDROGEN, symbolOf } from '../elements';
import { type Coordinates, distance } from '../geometry';
import { type Bond, type Graph, plainGraph } from '../graph';
import { sum } from '../numeric';
import { InputError } from '../problem';
import { seemsToLackHydrogens } from './hydrogens';
import { LewisStructures } from './lewis';
import { GEOMETRY_WEIGHT } from './lewis-scores';
import { bindLigands, fixedOxidationState, metalAtomsOf } from './metals';
import { type Octet, octetOf } from './octet';
import { type Skeleton, skeletonOf } from './skeleton';

const MOST_UNPAIRED_ELECTRONS = 12;

export interface StatedState {
  charge?: number;
  multiplicity?: number;
}

export interface Perception {
  graph: Graph;
  /** Undefined where it was not stated and the structure cannot tell. */
  charge?: number;
  lacksHydrogens: boolean;
}

/** Bond orders and formal charges for a connectivity. Where there are none, `graph.unresolved` says why. */
export function perceiveGraph(elements: Uint8Array, xyz: Coordinates, bonds: Bond[], stated: StatedState): Perception {
  const skeleton = skeletonOf(elements, xyz, bonds);
  const fail = (unresolved: string, lacksHydrogens = false): Perception => ({
    graph: { ...plainGraph(elements.length, bonds), unresolved },
    charge: stated.charge,
    lacksHydrogens,
  });
  if (!bonds.length && elements.length > 2 && elements.includes(HYDROGEN)) {
    return fail('no two atoms are close enough to be bonded (are the coordinates in bohr, not Å?)');
  }
  if (seemsToLackHydrogens(skeleton)) return fail('hydrogens are missing', true);
  const octets: Octet[] = [];
  for (let atom = 0; atom < elements.length; atom++) {
    const octet = octetOf(skeleton, atom);
    if (!octet) return fail(`${symbolOf(elements[atom])} ${atom} has ${skeleton.partners[atom].length} neighbours`);
    octets.push(octet);
  }
  try {
    const found = (metalAtomsOf(elements).length ? perceiveComplex : perceiveMetalFree)(
      skeleton,
      octets,
      bonds,
      stated,
    );
    return found ? { ...found, lacksHydrogens: false } : fail('no Lewis structure has this charge and multiplicity');
  } catch (error) {
    if (error instanceof InputError) return fail(error.reason);
    throw error;
  }
}

/** Å. No C=C bond is this long, even in an aromatic ring. */
const LONGEST_DOUBLE_BOND = 1.46;

/** A double bond with the length of a single one: the sign of an ion, such as a viologen, drawn as neutral. */
export function overlongDoubleBond(elements: Uint8Array, xyz: Coordinates, { bonds }: Graph): Bond | undefined {
  return bonds.find(
    ({ begin, end, order }) =>
      order === 2 &&
      elements[begin] === CARBON &&
      elements[end] === CARBON &&
      distance(xyz, begin, end) > LONGEST_DOUBLE_BOND,
  );
}

type Found = Omit<Perception, 'lacksHydrogens'> | undefined;

function perceiveMetalFree(skeleton: Skeleton, octets: Octet[], bonds: Bond[], stated: StatedState): Found {
  const { charge, multiplicity } = stated;
  const oddElectron = charge === undefined ? 0 : Math.abs(sum(skeleton.elements) - charge) % 2;
  const radicals = multiplicity === undefined ? oddElectron : multiplicity - 1;
  if (radicals > MOST_UNPAIRED_ELECTRONS) return undefined;
  const goal = charge === undefined ? { near: 0 } : { exactly: charge };
  const graph = new LewisStructures(skeleton, octets, radicals).best(bonds, goal);
  return graph && { graph, charge: sum(graph.formalCharges) };
}

/** Ligands are taken as closed-shell, so any unpaired electrons are the metal's. */
function perceiveComplex(skeleton: Skeleton, octets: Octet[], bonds: Bond[], stated: StatedState): Found {
  const states = metalAtomsOf(skeleton.elements).map((atom) => fixedOxidationState(skeleton, atom));
  const ligands = new LewisStructures(skeleton, octets, 0);
  let { charge } = stated;
  let graph: Graph | undefined;
  if (states.every((state) => state !== undefined) && (stated.multiplicity ?? 1) === 1) {
    const metalCharge = sum(states);
    graph = ligands.best(bonds, charge === undefined ? { near: -metalCharge } : { exactly: charge - metalCharge });
    if (graph) charge = sum(graph.formalCharges) + metalCharge;
  }
  if (!graph) {
    const byGeometry = new LewisStructures(skeleton, octets, 0, GEOMETRY_WEIGHT.heavy).best(bonds, 'free');
    graph = byGeometry && ligands.best(bonds, { exactly: sum(byGeometry.formalCharges) });
  }
  if (graph) bindLigands(skeleton, graph, charge ?? 0);
  return graph && { graph, charge };
}
