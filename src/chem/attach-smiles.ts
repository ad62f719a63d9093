import { HYDROGEN, covalentRadiusOf, formulaOf, isMetal, symbolOf } from './elements';
import { withHydrogens } from './embed';
import { type Coordinates, distance } from './geometry';
import { type Bond, type Graph, neighbourLists, plainGraph } from './graph';
import { writeMolblock } from './molblock';
import { range, sum } from './numeric';
import { InputError } from './problem';
import type { Rdkit } from './rdkit';

/** Symmetric atoms give many equivalent mappings; this many are compared with the bond lengths. */
const MAPPINGS_TRIED = 2000;
/** Times the sum of the covalent radii. */
const LONGEST_BOND = 1.5;

interface Side {
  elements: Uint8Array;
  bonds: readonly Bond[];
}

export interface Attachment {
  /** In the atom order of the SMILES, with implicit hydrogens last. */
  graph: Graph;
  /** For each atom of that graph, the atom of the structure. */
  structureAtoms: number[];
}

/** Finds which atom of a structure each atom of a SMILES is. */
export function attachSmiles(rdkit: Rdkit, smiles: string, structure: Side, xyz: Coordinates): Attachment {
  const parsed = rdkit.parseSmiles(smiles);
  const { elements, graph } = withHydrogens(parsed.elements, parsed.graph);
  const [wanted, found] = [formulaOf(elements), formulaOf(structure.elements)];
  if (wanted !== found) throw new InputError(`The attached SMILES is ${wanted}, but the structure is ${found}.`);

  const template = { elements, bonds: graph.bonds };
  const length = (atoms: number[], { begin, end }: Bond): number => distance(xyz, atoms[begin], atoms[end]);
  const fits = (atoms: number[]): boolean =>
    graph.bonds.every((bond) => {
      const radii = covalentRadiusOf(elements[bond.begin]) + covalentRadiusOf(elements[bond.end]);
      return length(atoms, bond) < LONGEST_BOND * radii;
    });
  // Which contacts of a metal are bonds is a matter of taste, so the second try leaves them to the SMILES.
  for (const keep of [(side: Side) => side, withoutMetalBonds]) {
    const ranked = isomorphisms(rdkit, keep(template), keep(structure))
      .filter(fits)
      .map((atoms) => ({ atoms, cost: sum(graph.bonds.map((bond) => bond.order * length(atoms, bond))) }))
      .sort((a, b) => a.cost - b.cost);
    if (ranked.length) return { graph, structureAtoms: ranked[0].atoms };
  }
  throw new InputError(
    `The attached SMILES and the structure are both ${found}, but their atoms are connected differently. ` +
      'Check the isomer and the places of the hydrogens.',
  );
}

function withoutMetalBonds({ elements, bonds }: Side): Side {
  return { elements, bonds: bonds.filter(({ begin, end }) => !isMetal(elements[begin]) && !isMetal(elements[end])) };
}

/** The graph without its terminal hydrogens, whose permutations would swamp the search. Isotopes count them. */
function frameOf({ elements, bonds }: Side): { table: string; atoms: number[]; hydrogens: number[][] } {
  const neighbours = neighbourLists(elements.length, bonds);
  const isTerminal = (atom: number): boolean =>
    elements[atom] === HYDROGEN && neighbours[atom].length === 1 && elements[neighbours[atom][0]] !== HYDROGEN;
  const atoms = range(elements.length).filter((atom) => !isTerminal(atom));
  const hydrogens = atoms.map((atom) => neighbours[atom].filter(isTerminal).sort((a, b) => a - b));
  const indexOf = new Map(atoms.map((atom, index) => [atom, index]));
  const frameBonds = bonds.flatMap((bond) => {
    const [begin, end] = [indexOf.get(bond.begin), indexOf.get(bond.end)];
    return begin === undefined || end === undefined ? [] : [{ begin, end, order: 1 }];
  });
  const graph = plainGraph(atoms.length, frameBonds);
  graph.isotopes.set(atoms.map((atom, index) => 1 + hydrogens[index].length + 20 * neighbours[atom].length));
  const table = writeMolblock({ elements: Uint8Array.from(atoms, (atom) => elements[atom]), graph, is3d: false });
  return { table, atoms, hydrogens };
}

function isomorphisms(rdkit: Rdkit, template: Side, structure: Side): number[][] {
  const [from, to] = [frameOf(template), frameOf(structure)];
  const raw = { sanitize: false };
  const search = JSON.stringify({ uniquify: false, maxMatches: MAPPINGS_TRIED });
  const kinds = (side: Side): string =>
    neighbourLists(side.elements.length, side.bonds)
      .map((list, atom) => symbolOf(side.elements[atom]) + formulaOf(list.map((other) => side.elements[other])))
      .sort()
      .join();
  if (kinds(template) !== kinds(structure)) return [];
  const found = rdkit.with(
    from.table,
    (query) => rdkit.with(to.table, (target) => target.get_substruct_matches(query, search), raw),
    raw,
  );
  const matches = found === '{}' ? [] : (JSON.parse(found) as { atoms: number[] }[]);
  return matches.map((match) => {
    const mapping = new Array<number>(template.elements.length);
    match.atoms.forEach((target, index) => {
      mapping[from.atoms[index]] = to.atoms[target];
      from.hydrogens[index].forEach((hydrogen, k) => (mapping[hydrogen] = to.hydrogens[target][k]));
    });
    return mapping;
  });
}

/** The graph with atom i moved to `newIndex[i]`. */
export function renumbered(graph: Graph, newIndex: readonly number[]): Graph {
  const bonds = graph.bonds.map((bond) => ({ ...bond, begin: newIndex[bond.begin], end: newIndex[bond.end] }));
  const moved = plainGraph(newIndex.length, bonds);
  for (const key of ['formalCharges', 'unpairedElectrons', 'implicitHydrogens', 'isotopes'] as const) {
    newIndex.forEach((index, atom) => (moved[key][index] = graph[key][atom]));
  }
  return moved;
}
