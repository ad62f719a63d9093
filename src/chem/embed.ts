import { HYDROGEN, symbolOf, isMetal } from './elements';
import { type Graph, connectedParts, neighbourLists, plainGraph } from './graph';
import type { Drawing } from './molblock';
import { maximum, minimum, range, sum } from './numeric';
import type * as OpenChemLib from './openchemlib';
import { InputError, type Notice } from './problem';
import { loadRdkit, notationOf } from './rdkit';

export const MOST_ATOMS_TO_EMBED = 500;
const ATTEMPTS = 5;
/** Å between the fragments of a salt or mixture. */
const FRAGMENT_GAP = 4;

export interface Embedding extends Required<Drawing> {
  notices: Notice[];
}

/** The same graph with its implicit hydrogens as atoms, after all others and in the order of their parents. */
export function withHydrogens(elements: Uint8Array, graph: Graph): { elements: Uint8Array; graph: Graph } {
  const parents = range(elements.length).flatMap((atom) => range(graph.implicitHydrogens[atom]).map(() => atom));
  const added = parents.map((begin, i) => ({ begin, end: elements.length + i, order: 1 }));
  const bonds = graph.bonds.map((bond) => ({ ...bond, wedge: undefined }));
  const full = plainGraph(elements.length + parents.length, [...bonds, ...added]);
  full.formalCharges.set(graph.formalCharges);
  full.unpairedElectrons.set(graph.unpairedElectrons);
  full.isotopes.set(graph.isotopes);
  return { elements: Uint8Array.from([...elements, ...parents.map(() => HYDROGEN)]), graph: full };
}

/** Adds hydrogens, builds one conformer from a seed and relaxes it with MMFF94 (Halgren, J. Comput. Chem. 1996, 17, 490). */
export async function embed(drawing: Drawing, seed: number): Promise<Embedding> {
  const { elements, graph } = drawing;
  if (elements.length + sum(graph.implicitHydrogens) > MOST_ATOMS_TO_EMBED) {
    throw new InputError(`3D coordinates are generated for up to ${MOST_ATOMS_TO_EMBED} atoms.`);
  }
  const metal = graph.bonds.flatMap(({ begin, end }) => [elements[begin], elements[end]]).find(isMetal);
  if (metal) {
    throw new InputError(`MMFF94 has no parameters for bonds to ${symbolOf(metal)}. Give a 3D structure instead.`);
  }
  const [rdkit, library] = await Promise.all([loadRdkit(), import('./openchemlib')]);
  const notation = notationOf(drawing);
  // RDKit appends hydrogens as `withHydrogens` does, and its wedges carry the stereo over.
  const table = rdkit.with(notation, (molecule) => {
    molecule.add_hs_in_place();
    molecule.set_new_coords();
    return molecule.get_v3Kmolblock();
  });
  const full = withHydrogens(elements, graph);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const built = buildConformer(library, table, full.elements.length, seed + attempt);
    if (!built) continue;
    const embedding = { ...full, ...built, is3d: true };
    separateFragments(embedding);
    if (!rdkit.keepsStereo(embedding, notation)) continue;
    const built3d = rdkit.smilesOf(embedding);
    if (stereoMarks(built3d) > stereoMarks(rdkit.smilesOf(drawing))) {
      const message = `The stereochemistry is not fully specified, so one isomer was built: ${built3d}.`;
      embedding.notices.push({ severity: 'warning', message });
    }
    return embedding;
  }
  throw new InputError('No 3D structure with this stereochemistry could be built. Give a 3D structure instead.');
}

const stereoMarks = (smiles: string): number => smiles.match(/@+|[/\\]/g)?.length ?? 0;

function buildConformer(
  { Molecule, freshGenerator, ForceFieldMMFF94 }: typeof OpenChemLib,
  table: string,
  atomCount: number,
  seed: number,
): Pick<Embedding, 'coordinates' | 'notices'> | undefined {
  // OpenChemLib reorders atoms; map numbers remember ours.
  const mapped = table.replace(/^(M {2}V30 (\d+) [A-Z][a-z]? \S+ \S+ \S+) \d+/gm, '$1 $2');
  const coordinates = new Float64Array(3 * atomCount);
  const notices: Notice[] = [];
  for (const fragment of Molecule.fromMolfile(mapped).getFragments()) {
    if (fragment.getAllAtoms() === 1) continue;
    const conformer = freshGenerator(seed).getOneConformerAsMolecule(fragment);
    if (!conformer) return undefined;
    try {
      new ForceFieldMMFF94(conformer, 'MMFF94').minimise({ maxIts: 10_000 });
    } catch {
      const message = 'MMFF94 lacks parameters for this molecule, so the generated geometry is not minimised.';
      notices.push({ severity: 'warning', message });
    }
    for (let atom = 0; atom < conformer.getAllAtoms(); atom++) {
      const index = conformer.getAtomMapNo(atom) - 1;
      // OpenChemLib's y and z axes are opposite to a molfile's.
      const position = [conformer.getAtomX(atom), -conformer.getAtomY(atom), -conformer.getAtomZ(atom)];
      if (index >= 0) coordinates.set(position, 3 * index);
    }
  }
  return coordinates.every(Number.isFinite) ? { coordinates, notices } : undefined;
}

function separateFragments({ elements, graph, coordinates, notices }: Embedding): void {
  const fragments = connectedParts(neighbourLists(elements.length, graph.bonds));
  if (fragments.length === 1) return;
  let edge = 0;
  for (const atoms of fragments) {
    const shift = edge - minimum(atoms.map((atom) => coordinates[3 * atom]));
    for (const atom of atoms) coordinates[3 * atom] += shift;
    edge = maximum(atoms.map((atom) => coordinates[3 * atom])) + FRAGMENT_GAP;
  }
  const message = `The ${fragments.length} fragments were placed side by side, ${FRAGMENT_GAP} Å apart; their arrangement means nothing.`;
  notices.push({ severity: 'warning', message });
}
