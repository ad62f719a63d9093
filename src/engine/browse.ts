// Random access to the molecules of a file of any size.
import { type Molecule, drawingOf } from '../chem/molecule';
import { type Problem, problemOf } from '../chem/problem';
import { loadRdkit } from '../chem/rdkit';
import type { Source } from '../formats/bytes';
import { assembleMolecule } from './assemble';
import { FIRST_GROUP, type GroupPosition, type RecordGroup, readGroups } from './grouping';
import type { Settings } from './settings';

/** A molecule's number in the file, from 0, and where reading it starts. */
export interface Checkpoint {
  index: number;
  position: GroupPosition;
}

export const FIRST_CHECKPOINT: Checkpoint = { index: 0, position: FIRST_GROUP };

export interface FileIndex {
  checkpoints: Checkpoint[];
  molecules: number;
  /** The first few unreadable records. */
  problems: Problem[];
  problemCount: number;
  complete: boolean;
}

const FIRST_CHECKPOINT_SPACING = 1 << 17;
const MOST_CHECKPOINTS = 8192;
const MOST_PROBLEMS = 20;
const REPORT_MILLISECONDS = 500;

/** Counts the molecules and notes where some begin. The notes are thinned as they grow, so memory stays flat. */
export async function indexFile(
  source: Source,
  settings: Settings,
  report: (index: FileIndex) => void,
): Promise<FileIndex> {
  const index: FileIndex = {
    checkpoints: [FIRST_CHECKPOINT],
    molecules: 0,
    problems: [],
    problemCount: 0,
    complete: false,
  };
  let spacing = FIRST_CHECKPOINT_SPACING;
  let reported = performance.now();
  for await (const { position, structures, problems } of readGroups(source, settings)) {
    if (position.offset - index.checkpoints[index.checkpoints.length - 1].position.offset >= spacing) {
      index.checkpoints.push({ index: index.molecules, position });
    }
    if (index.checkpoints.length > MOST_CHECKPOINTS) {
      index.checkpoints = index.checkpoints.filter((_, i) => i % 2 === 0);
      spacing *= 2;
    }
    if (structures.length) index.molecules++;
    index.problems.push(...problems.slice(0, MOST_PROBLEMS - index.problems.length));
    index.problemCount += problems.length;
    if (performance.now() - reported > REPORT_MILLISECONDS) {
      report(index);
      reported = performance.now();
    }
  }
  return { ...index, complete: true };
}

/** A molecule by its number, or by a line of the file. */
export type MoleculeTarget = { index: number } | { line: number };

export interface OpenRequest {
  source: Source;
  settings: Settings;
  target: MoleculeTarget;
  /** At or before the target. */
  from: Checkpoint;
  /** Read only the first conformer, to have something to show at once. */
  glance?: boolean;
}

export interface OpenedMolecule {
  index: number;
  /** The record that settings for this molecule are filed under. */
  record: number;
  /** From the start of its first record to its last atom. */
  lines: [first: number, last: number];
  molecule?: Molecule;
  /** Flat coordinates for a molecule that has none. */
  layout?: Float64Array;
  /** Why there is no molecule, and unreadable records nearby. */
  problems: Problem[];
}

export function checkpointBefore(checkpoints: readonly Checkpoint[], target: MoleculeTarget): Checkpoint {
  const isBefore = ({ index, position }: Checkpoint): boolean =>
    'index' in target ? index <= target.index : position.line <= target.line;
  return checkpoints.findLast(isBefore) ?? FIRST_CHECKPOINT;
}

const lastAtomLine = ({ structures }: RecordGroup): number => {
  const last = structures.at(-1);
  return last?.atomLines?.at(-1) ?? last?.place.line ?? 0;
};

/** Past the end of the file, this gives the last molecule. */
export async function openMolecule({ source, settings, target, from, glance }: OpenRequest): Promise<OpenedMolecule> {
  let index = from.index - 1;
  let group!: RecordGroup;
  for await (group of readGroups(source, settings, from.position, glance ? 1 : undefined)) {
    if (
      ++index >= ('index' in target ? target.index : Infinity) ||
      ('line' in target && lastAtomLine(group) >= target.line)
    )
      break;
  }
  const { position, structures, problems } = group;
  const record = (structures[0]?.place.record ?? 1) - position.firstConformer;
  const opened: OpenedMolecule = { index, record, lines: [position.line, lastAtomLine(group)], problems };
  if (!structures.length) return opened;
  try {
    const molecule = await assembleMolecule(glance ? { ...group, continues: false } : group, settings);
    const layout = molecule.geometry === 'none' ? (await loadRdkit()).layOut(drawingOf(molecule)) : undefined;
    return { ...opened, molecule, layout };
  } catch (error) {
    return { ...opened, problems: [problemOf(error, structures[0].place), ...problems] };
  }
}
