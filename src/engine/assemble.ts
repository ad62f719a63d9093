import { formulaOf } from '../chem/elements';
import { embed } from '../chem/embed';
import { type Conformer, type Molecule, drawingOf } from '../chem/molecule';
import { range, sum } from '../chem/numeric';
import { InputError, type Notice, type Problem, listed } from '../chem/problem';
import { stereoisomersAmong } from '../chem/stereoisomers';
import type { Structure } from '../chem/structure';
import { withCommas } from '../formats/limits';
import { bondingOf } from './bonding';
import { completeChargeState, statedChargeState } from './charge-state';
import { weighConformers } from './ensemble';
import { type RecordGroup, wantsEmbedding } from './grouping';
import type { Settings } from './settings';

export const DEFAULT_SEED = 42;

/** Works out what the records leave open: bonds, charge, spin, coordinates and weights. */
export async function assembleMolecule(group: RecordGroup, shared: Settings): Promise<Molecule> {
  const { structures, position } = group;
  const [first] = structures;
  const settings = { ...shared, ...shared.perRecord?.[first.place.record - position.firstConformer] };
  const notices: Notice[] = [];
  const stated = statedChargeState(first, settings, notices);
  const { chargeOrigin, fileAtoms, ...bonding } = await bondingOf(first, stated, settings, notices);
  const elements = fileAtoms ? Uint8Array.from(fileAtoms, (atom) => first.elements[atom]) : first.elements;
  const formula = formulaOf(elements, sum(bonding.graph.implicitHydrogens));
  const molecule: Molecule = {
    name: first.name || formula,
    place: first.place,
    elements,
    ...bonding,
    ...completeChargeState(elements, bonding.graph, chargeOrigin, stated, notices),
    geometry: first.geometry,
    embedded: false,
    conformers: structures.map((structure, i) =>
      conformerOf(structure, position.firstConformer + i, formula, fileAtoms),
    ),
    partial: group.continues || position.firstConformer > 0,
    problems: recordNotices(structures),
  };
  if (wantsEmbedding(first, settings))
    notices.push(...(await generateCoordinates(molecule, settings.seed ?? DEFAULT_SEED)));
  notices.push(...(await structureNotices(molecule, group)), ...weighConformers(molecule, settings));
  molecule.problems.push(...notices.map((notice) => ({ ...notice, ...first.place })));
  return molecule;
}

function conformerOf(structure: Structure, index: number, formula: string, fileAtoms?: number[]): Conformer {
  const { name, place, coordinates, atomLines, fields, atomColumns, energy } = structure;
  const conformer = {
    index,
    name: name || formula,
    place,
    coordinates,
    atomLines,
    fields,
    atomColumns,
    readEnergy: energy,
    energies: {},
  };
  if (!fileAtoms || !coordinates) return conformer;
  return {
    ...conformer,
    coordinates: Float64Array.from(fileAtoms.flatMap((atom) => [...coordinates.subarray(3 * atom, 3 * atom + 3)])),
    atomLines: atomLines && fileAtoms.map((atom) => atomLines[atom]),
    atomColumns: atomColumns.map((column) => ({ ...column, values: fileAtoms.map((atom) => column.values[atom]) })),
  };
}

/** Each message once, at the first record that has it. */
function recordNotices(structures: readonly Structure[]): Problem[] {
  const problems = new Map<string, Problem>();
  for (const { notices, place } of structures) {
    for (const notice of notices)
      if (!problems.has(notice.message)) problems.set(notice.message, { ...notice, ...place });
  }
  return [...problems.values()];
}

async function generateCoordinates(molecule: Molecule, seed: number): Promise<Notice[]> {
  const [conformer] = molecule.conformers;
  const replaced: Notice[] =
    molecule.geometry === '3d'
      ? [{ severity: 'warning', message: "The file's coordinates lack hydrogens, and all were replaced." }]
      : [];
  try {
    if (molecule.graph.unresolved) throw new InputError('They need bond orders, which are not known.');
    const { elements, graph, coordinates, notices } = await embed(drawingOf(molecule), seed);
    const padded = conformer.atomColumns.map((column) => ({
      ...column,
      values: range(elements.length).map((atom) => column.values[atom] ?? null),
    }));
    Object.assign(molecule, { elements, graph, geometry: '3d', embedded: true, lacksHydrogens: false });
    Object.assign(conformer, { coordinates, atomColumns: padded, readEnergy: undefined });
    const message = `The coordinates are generated: one likely conformer (seed ${seed}), which need not be the most stable.`;
    return [{ severity: 'info', message }, ...replaced, ...notices];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ severity: 'error', message: `No 3D coordinates were generated. ${error.reason}` }];
  }
}

async function structureNotices(molecule: Molecule, { rebonded }: RecordGroup): Promise<Notice[]> {
  const { graph, conformers } = molecule;
  const stereoisomers = rebonded.length ? [] : (await stereoisomersAmong(molecule)).map(({ place }) => place.record);
  const messages = [
    graph.unresolved &&
      `Bond orders and formal charges are unknown, because ${graph.unresolved}. Features that need no bonds still work.`,
    molecule.lacksHydrogens &&
      molecule.geometry === '3d' &&
      'The structure lacks hydrogens, which 3D features depend on.',
    rebonded.length &&
      `The bonds of the first frame stand for all, although they differ in records ${listed(rebonded)}.`,
    stereoisomers.length &&
      `Records ${listed(stereoisomers)} are stereoisomers of the first, but count as its conformers. To keep them apart, group as separate.`,
    molecule.partial &&
      `The run of conformers is too long to hold at once. This part has ${withCommas(conformers.length)}, and nothing is weighted or averaged.`,
  ];
  return messages.flatMap((message) => (message ? [{ severity: 'warning', message }] : []));
}
