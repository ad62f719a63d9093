// Where a molecule's graph comes from: an attached SMILES, the file, or perception.
import { attachSmiles, renumbered } from '../chem/attach-smiles';
import { HYDROGEN, symbolOf } from '../chem/elements';
import { type Graph, plainGraph } from '../chem/graph';
import type { Molecule, Origin } from '../chem/molecule';
import { sum } from '../chem/numeric';
import { overlongDoubleBond, perceiveGraph } from '../chem/perception/perceive';
import { InputError, type Notice, listed } from '../chem/problem';
import { loadRdkit } from '../chem/rdkit';
import type { Structure } from '../chem/structure';
import { overbondedAtoms } from '../chem/valence';
import type { StatedChargeState } from './charge-state';
import { bondsOf } from './grouping';
import type { Settings } from './settings';

export interface Bonding extends Pick<Molecule, 'graph' | 'bondSource' | 'lacksHydrogens'> {
  /** Who gave the formal charges, or `assumed` where they do not tell the total charge. */
  chargeOrigin: Origin;
  /** For each atom of the graph, the atom of the file, where the two differ. */
  fileAtoms?: number[];
}

export async function bondingOf(
  structure: Structure,
  stated: StatedChargeState,
  settings: Settings,
  notices: Notice[],
): Promise<Bonding> {
  if (settings.attachSmiles) return bySmiles(structure, settings.attachSmiles, settings, notices);
  const { elements, coordinates } = structure;
  if (structure.graph || !coordinates) {
    const graph = withoutExplainedHydrogens(structure, structure.graph as Graph, stated, notices);
    const overbonded = graph.smiles
      ? []
      : overbondedAtoms(elements, graph).map((atom) => `${symbolOf(elements[atom])} ${atom}`);
    if (overbonded.length) {
      notices.push({
        severity: 'warning',
        message: `The file's bonds and charges give an impossible valence at ${listed(overbonded)}.`,
      });
    }
    return { graph, bondSource: 'file', lacksHydrogens: graph.implicitHydrogens.some(Boolean), chargeOrigin: 'file' };
  }
  if (structure.geometry === 'flat') {
    const graph = {
      ...plainGraph(elements.length, bondsOf(structure, settings)),
      unresolved: 'the coordinates are those of a flat drawing',
    };
    return { graph, bondSource: 'perceived', lacksHydrogens: false, chargeOrigin: 'assumed' };
  }
  const { graph, charge, lacksHydrogens } = perceiveGraph(elements, coordinates, bondsOf(structure, settings), stated);
  graph.isotopes.set(structure.isotopes ?? []);
  const doubtful =
    stated.charge === undefined && charge !== undefined && overlongDoubleBond(elements, coordinates, graph);
  if (doubtful) {
    const message = `The inferred charge makes bond ${doubtful.begin}-${doubtful.end} double, but it is as long as a single bond. State the charge.`;
    notices.push({ severity: 'warning', message });
  }
  return {
    graph,
    bondSource: 'perceived',
    lacksHydrogens,
    chargeOrigin: charge === undefined ? 'assumed' : 'inferred',
  };
}

/** A 3D file often draws an ion or a radical without marking it. The stated charge or spin then explains the open valence. */
function withoutExplainedHydrogens(
  structure: Structure,
  graph: Graph,
  stated: StatedChargeState,
  notices: Notice[],
): Graph {
  const implicit = sum(graph.implicitHydrogens);
  const charges = Math.abs((stated.charge ?? sum(graph.formalCharges)) - sum(graph.formalCharges));
  const radicals = Math.max(0, (stated.multiplicity ?? 1) - 1 - sum(graph.unpairedElectrons));
  const electrons = sum(structure.elements) - (stated.charge ?? sum(graph.formalCharges));
  const fitsAsDrawn = (electrons + (stated.multiplicity ?? 1)) % 2 === 1;
  const hasHydrogens = structure.geometry === '3d' && structure.elements.includes(HYDROGEN);
  if (!hasHydrogens || !implicit || implicit !== charges + radicals || !fitsAsDrawn) return graph;
  notices.push({
    severity: 'info',
    message: "The file's open valences are taken as the stated charge or spin, not as implicit hydrogens.",
  });
  const unpairedElectrons = graph.unpairedElectrons.map((count, atom) => count + graph.implicitHydrogens[atom]);
  return { ...graph, unpairedElectrons, implicitHydrogens: new Uint8Array(structure.elements.length) };
}

async function bySmiles(structure: Structure, smiles: string, settings: Settings, notices: Notice[]): Promise<Bonding> {
  const { elements, coordinates, geometry } = structure;
  if (!coordinates || geometry !== '3d') throw new InputError('A SMILES can be attached only to a 3D structure.');
  const rdkit = await loadRdkit();
  const { graph, structureAtoms } = attachSmiles(
    rdkit,
    smiles,
    { elements, bonds: bondsOf(structure, settings) },
    coordinates,
  );
  const inFileOrder = renumbered(graph, structureAtoms);
  if (!rdkit.keepsStereo({ elements, graph: inFileOrder, coordinates, is3d: true }, smiles)) {
    const message =
      'The attached SMILES is another stereoisomer than the structure. The stereo of the coordinates is used.';
    notices.push({ severity: 'warning', message });
  }
  const order = settings.atomOrder === 'smiles' ? { graph, fileAtoms: structureAtoms } : { graph: inFileOrder };
  return { ...order, bondSource: 'attached SMILES', lacksHydrogens: false, chargeOrigin: 'user' };
}
