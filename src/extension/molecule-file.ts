import { stat } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { problemOf } from '../chem/problem';
import {
  FIRST_CHECKPOINT,
  type FileIndex,
  type MoleculeTarget,
  type OpenedMolecule,
  checkpointBefore,
} from '../engine/browse';
import type { WorkerPool } from '../engine/pool';
import type { Settings } from '../engine/settings';
import type { Source } from '../formats/bytes';
import { LoadedMolecule } from './loaded-molecule';

export interface Entry extends Omit<OpenedMolecule, 'molecule'> {
  loaded?: LoadedMolecule;
}

const ENTRIES_KEPT = 4;
const LARGE_FILE_BYTES = 5e6;
const HEAD_START_MILLISECONDS = 2000;

const sizeOf = async (source: Source): Promise<number> =>
  'path' in source ? (await stat(source.path)).size : source.bytes.length;

/** One state of a file, read with one set of settings. Its molecules are read as they are asked for. */
export class MoleculeFile {
  index: FileIndex = { checkpoints: [FIRST_CHECKPOINT], molecules: 0, problems: [], problemCount: 0, complete: false };
  private recent: Entry[] = [];
  private indexing?: Promise<void>;

  constructor(
    readonly source: Source,
    private readonly settings: Settings,
    private readonly pool: WorkerPool,
    private readonly signal: AbortSignal,
  ) {}

  cached(target: MoleculeTarget): Entry | undefined {
    return this.recent.find(({ index, lines }) =>
      'index' in target ? index === target.index : lines[0] <= target.line && target.line <= lines[1],
    );
  }

  /** A glance holds only the first conformer. */
  async entry(target: MoleculeTarget, glance = false): Promise<Entry> {
    const known = this.cached(target);
    if (known) return known;
    const { source, settings, signal } = this;
    const from = checkpointBefore(this.index.checkpoints, target);
    const { molecule, ...rest } = await this.pool.run(
      'openMolecule',
      { source, settings, target, from, glance },
      { signal },
    );
    const entry = this.cached({ index: rest.index }) ?? {
      ...rest,
      loaded: molecule && new LoadedMolecule(molecule, this.pool),
    };
    if (!glance) this.recent = [...new Set([entry, ...this.recent])].slice(0, ENTRIES_KEPT);
    return entry;
  }

  /** Counts the molecules in the background, once. */
  startIndexing(onChange: () => void): void {
    const update = (index: FileIndex): void => {
      if (!this.index.complete) this.index = index;
      onChange();
    };
    const { source, settings, signal } = this;
    const fail = (error: unknown): void => {
      const problems = [...this.index.problems, problemOf(error, { source: source.name })];
      if (!signal.aborted) update({ ...this.index, problems, problemCount: this.index.problemCount + 1 });
    };
    // Counting a large file would compete with drawing its first molecule.
    this.indexing ??= sizeOf(source)
      .then((size) => delay(size > LARGE_FILE_BYTES ? HEAD_START_MILLISECONDS : 0))
      .then(() => this.pool.run('indexFile', { source, settings }, { signal, onProgress: update }))
      .then(update, fail);
  }
}
