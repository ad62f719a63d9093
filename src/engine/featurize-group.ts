import { symbolOf } from '../chem/elements';
import { positionOf } from '../chem/geometry';
import { type Conformer, type Molecule, drawingOf } from '../chem/molecule';
import { range } from '../chem/numeric';
import { InputError, type Problem, problemOf } from '../chem/problem';
import { loadRdkit } from '../chem/rdkit';
import type { ConformerResult, MoleculeResult, ReducedResult, Tables } from '../formats/result';
import { assembleMolecule } from './assemble';
import type { ColumnInfo } from './catalogue';
import { type Columns, describeFileColumns, reasonsOf, valuesOf } from './column';
import { keptConformers } from './ensemble';
import type { RecordGroup } from './grouping';
import { describeReduced } from './reduce';
import type { Request } from './request';
import { type Table, tabulate } from './table';

export interface Outcome {
  molecule?: MoleculeResult;
  /** The columns that the file itself gave for the molecule. */
  fileColumns: ColumnInfo[];
  /** Records that gave no molecule. */
  problems: Problem[];
}

/** From the records of one molecule to its result. Never throws: whatever goes wrong costs only these records. */
export async function featurizeGroup(
  group: RecordGroup,
  request: Request,
  onProgress?: (fraction: number) => void,
): Promise<Outcome> {
  const { problems, structures } = group;
  if (!structures.length) return { problems, fileColumns: [] };
  try {
    const molecule = await assembleMolecule(group, request.settings);
    const fileColumns = describeFileColumns(molecule.conformers);
    return { molecule: await resultOf(molecule, request, onProgress), fileColumns, problems };
  } catch (error) {
    return { problems: [problemOf(error, structures[0].place), ...problems], fileColumns: [] };
  }
}

/** Null where there is no Lewis structure, or RDKit cannot write this one. */
async function smilesOf(molecule: Molecule): Promise<string | null> {
  if (molecule.graph.unresolved) return null;
  try {
    return (await loadRdkit()).smilesOf(drawingOf(molecule));
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

async function resultOf(
  molecule: Molecule,
  request: Request,
  onProgress?: (fraction: number) => void,
): Promise<MoleculeResult> {
  const { name, place, graph, charge, chargeSource, multiplicity, multiplicitySource, bondSource } = molecule;
  const conformers = keptConformers(molecule, request.settings);
  const { infos, columns, reduced, problems } = tabulate(molecule, conformers, request, onProgress);
  return {
    name,
    file: place.source,
    record: place.record,
    smiles: request.withSmiles ? await smilesOf(molecule) : null,
    charge,
    chargeSource,
    multiplicity,
    multiplicitySource,
    geometry: molecule.embedded ? 'generated' : molecule.geometry,
    elements: Array.from(molecule.elements, symbolOf),
    formalCharges: graph.unresolved ? null : [...graph.formalCharges],
    bonds: graph.bonds.map(({ begin, end, order }) => [begin, end, order]),
    dativeBonds: graph.bonds.flatMap(({ dative }, index) => (dative ? [index] : [])),
    bondSource,
    conformers: conformers.map((conformer, i) => conformerResult(molecule, conformer, columns[i], infos)),
    prunedConformers: molecule.conformers.filter(({ invalid }) => invalid === 'pruned').map(({ index }) => index),
    ...(reduced && { reduced: reducedResult(reduced, describeReduced(infos)) }),
    problems: [...molecule.problems, ...problems],
  };
}

function reducedResult(reduced: NonNullable<Table['reduced']>, infos: readonly ColumnInfo[]): ReducedResult {
  const [first, ...ties] = [reduced, ...reduced.ties].map(
    ({ columns, lowestEnergyConformer, highestEnergyConformer }) => ({
      lowestEnergyConformer,
      highestEnergyConformer,
      ...tablesOf(columns, infos),
    }),
  );
  return { ...first, ties };
}

function conformerResult(
  molecule: Molecule,
  conformer: Conformer,
  columns: Columns,
  infos: readonly ColumnInfo[],
): ConformerResult {
  const { index, place, name, energies, weight, fields, coordinates } = conformer;
  const withGaps = [...columns].filter(([, { reasons }]) => reasons.size);
  const generated =
    molecule.embedded &&
    coordinates &&
    range(molecule.elements.length).map((atom) => [...positionOf(coordinates, atom)]);
  return {
    index,
    record: place.record,
    name,
    energy: energies.n ?? null,
    energies,
    weight: weight ?? null,
    fields: Object.fromEntries(fields),
    ...(generated && { coordinates: generated }),
    ...tablesOf(columns, infos),
    undefined: Object.fromEntries(withGaps.map(([key, column]) => [key, reasonsOf(column)])),
  };
}

function tablesOf(columns: Columns, infos: readonly ColumnInfo[]): Tables {
  const tables: Tables = { atoms: {}, bonds: {}, molecule: {} };
  for (const { name, level } of infos) {
    const column = columns.get(name);
    if (!column) continue;
    if (level === 'molecule') [tables.molecule[name]] = valuesOf(column);
    else tables[`${level}s`][name] = valuesOf(column);
  }
  return tables;
}
