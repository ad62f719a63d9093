import { InputError, type Place, problemOf } from '../chem/problem';
import { loadRdkit } from '../chem/rdkit';
import type { Source } from '../formats/bytes';
import { structureOfSmiles } from '../formats/smiles';
import { type Outcome, featurizeGroup } from './featurize-group';
import { FIRST_GROUP, type RecordGroup, readGroups } from './grouping';
import { WorkerPool } from './pool';
import type { Request } from './request';
import type { Settings } from './settings';

export type RunInput = Source | { smiles: string; name?: string };

export interface RunControl {
  /** Threads to compute on. With 1, all happens on the calling thread. */
  jobs?: number;
  signal?: AbortSignal;
  /** The share of the present molecule that is done. Only for work on the calling thread. */
  onProgress?: (fraction: number) => void;
}

/** Starting threads takes about this long, so a shorter run is faster without them. */
const MILLISECONDS_BEFORE_THREADS = 400;
const ATOMS_PER_BATCH = 1000;
const ATOMS_OF_LARGE_BATCH = 100_000;

async function groupOfSmiles(text: string, name: string | undefined, place: Required<Place>): Promise<RecordGroup> {
  const group: RecordGroup = { position: FIRST_GROUP, structures: [], continues: false, rebonded: [], problems: [] };
  try {
    group.structures.push(structureOfSmiles(await loadRdkit(), text.trim(), name ?? text, place));
  } catch (error) {
    group.problems.push(problemOf(error, { source: place.source, record: place.record }));
  }
  return group;
}

async function* groupsOf(inputs: readonly RunInput[], settings: Settings): AsyncGenerator<RecordGroup> {
  let smilesCount = 0;
  for (const input of inputs) {
    if ('smiles' in input)
      yield groupOfSmiles(input.smiles, input.name, { source: 'SMILES', record: ++smilesCount, line: 0 });
    else yield* readGroups(input, settings);
  }
}

/** Attached energies are those of one molecule; copying them to a second would be silently wrong. */
async function* onlyGroup(groups: AsyncIterable<RecordGroup>): AsyncGenerator<RecordGroup> {
  const held: RecordGroup[] = [];
  for await (const group of groups) {
    if (held.push(group) > 1)
      throw new InputError('Energies can be attached to one molecule only, and the input holds several.');
  }
  yield* held;
}

/** Featurizes the molecules of the inputs one after another, in input order and in bounded memory. */
export async function* run(
  inputs: readonly RunInput[],
  request: Request,
  control: RunControl = {},
): AsyncGenerator<Outcome> {
  const { jobs = 1, signal, onProgress } = control;
  const groups = groupsOf(inputs, request.settings);
  const pool = new WorkerPool(jobs);
  const running: Promise<Outcome[]>[] = [];
  let batch: RecordGroup[] = [];
  let batchAtoms = 0;
  const submit = (): void => {
    const sent = batch;
    const lost = (error: unknown): Outcome[] =>
      sent.map(({ problems, structures }) => ({
        fileColumns: [],
        problems: [problemOf(error, structures[0]?.place ?? {}), ...problems],
      }));
    running.push(pool.run('featurizeGroups', { groups: sent, request }).catch(lost));
    [batch, batchAtoms] = [[], 0];
  };

  let [busyMilliseconds, done] = [0, 0];
  try {
    for await (const group of request.settings.energies ? onlyGroup(groups) : groups) {
      signal?.throwIfAborted();
      if (jobs === 1 || busyMilliseconds < MILLISECONDS_BEFORE_THREADS) {
        const started = performance.now();
        const outcome = await featurizeGroup(group, request, onProgress);
        // The first molecule pays for loading, and says little of the rest.
        if (done++) busyMilliseconds += performance.now() - started;
        yield outcome;
        continue;
      }
      batch.push(group);
      batchAtoms += group.structures.length * (group.structures[0]?.elements.length ?? 0);
      // Small batches queue up to keep the threads busy; large ensembles would only fill the memory.
      const mostRunning = batchAtoms > ATOMS_OF_LARGE_BATCH ? jobs - 1 : 2 * jobs;
      if (batchAtoms >= ATOMS_PER_BATCH) submit();
      while (running.length > mostRunning) yield* await (running.shift() as Promise<Outcome[]>);
    }
    if (batch.length) submit();
    for (const outcomes of running) yield* await outcomes;
  } finally {
    await pool.close();
  }
}
