// The entry point of a worker thread.
import type { Molecule } from '../chem/molecule';
import type { Problem } from '../chem/problem';
import type { Source } from '../formats/bytes';
import { type FileIndex, type OpenRequest, indexFile, openMolecule } from './browse';
import { type ExportTarget, exportText } from './export';
import { type Outcome, featurizeGroup } from './featurize-group';
import type { RecordGroup } from './grouping';
import type { TaskMessage } from './pool';
import type { Request } from './request';
import { run } from './run';
import type { Settings } from './settings';
import { type Table, tabulate } from './table';
import { ProblemTally } from './tally';
import { writeText } from './write-file';

const REPORT_MILLISECONDS = 100;

function throttled<Progress>(report: (progress: Progress) => void): (progress: Progress) => void {
  let reported = performance.now();
  return (progress) => {
    if (performance.now() - reported < REPORT_MILLISECONDS) return;
    report(progress);
    reported = performance.now();
  };
}

export interface ExportSummary {
  molecules: number;
  errors: number;
  warnings: number;
  problems: Problem[];
}

const tasks = {
  async featurizeGroups({ groups, request }: { groups: RecordGroup[]; request: Request }): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for (const group of groups) outcomes.push(await featurizeGroup(group, request));
    return outcomes;
  },

  openMolecule: (request: OpenRequest) => openMolecule(request),

  indexFile: ({ source, settings }: { source: Source; settings: Settings }, report: (index: FileIndex) => void) =>
    indexFile(source, settings, report),

  tabulate({ molecule, request }: { molecule: Molecule; request: Request }, report: (fraction: number) => void): Table {
    const table = tabulate(molecule, molecule.conformers, request, throttled(report));
    // A reduced table stands for its conformers' columns, which can be very many.
    return table.reduced ? { ...table, columns: [], reduced: { ...table.reduced, ties: [] } } : table;
  },

  /** Reports the molecules done, with the share of the present one as a fraction. */
  async exportFile(
    { source, request, target, path }: { source: Source; request: Request; target: ExportTarget; path: string },
    report: (molecules: number) => void,
  ): Promise<ExportSummary> {
    const problems: Problem[] = [];
    const tally = new ProblemTally((problem) => problems.push(problem), 200);
    const onProgress = throttled((fraction: number) => report(tally.molecules + fraction));
    await writeText(
      path,
      exportText(tally.counting(run([source], request, { onProgress })), request, target, tally.report),
    );
    return { molecules: tally.molecules, errors: tally.counts.error, warnings: tally.counts.warning, problems };
  },
};

export type Tasks = typeof tasks;

export default function runTask({ name, input, port }: TaskMessage): unknown {
  const untyped = tasks as Record<keyof Tasks, (input: unknown, report: (progress: unknown) => void) => unknown>;
  return untyped[name](input, (progress) => port?.postMessage(progress));
}
