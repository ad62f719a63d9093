import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { InputError, counted, describeProblem } from '../chem/problem';
import { exportText, formatOfPath } from '../engine/export';
import type { Outcome } from '../engine/featurize-group';
import { sourceOfPath } from '../engine/input';
import { type RunInput, run } from '../engine/run';
import { ProblemTally } from '../engine/tally';
import { refuseOverwritingInput, replaceFile, writeText } from '../engine/write-file';
import { EXIT, clearProgress, printMessage, showProgress } from './console';
import { type FeaturizeFlags, addFeaturizeFlags, requestOf } from './featurize-flags';

export function addFeaturizeCommand(program: Command): void {
  const command = program
    .command('featurize')
    .description('compute features and write them as a table or as JSON')
    .argument('[files...]', 'XYZ, SD, MOL, SMILES or CSV files, plain or gzip; - is standard input');
  addFeaturizeFlags(command).action(featurize);
}

async function inputOf(file: string): Promise<RunInput> {
  return file === '-' ? { name: 'standard input', bytes: await buffer(process.stdin) } : sourceOfPath(file);
}

async function featurize(files: string[], flags: FeaturizeFlags): Promise<void> {
  const {
    smiles = [],
    output,
    format = formatOfPath(output ?? '') ?? 'csv',
    level,
    jobs = availableParallelism(),
    ...rest
  } = flags;
  if (!files.length && !smiles.length)
    throw new InputError('Give a file, or a molecule with --smiles. See "atomlens featurize --help".');
  if (output && output !== '-' && !flags.format && /\.(?!txt$)\w+$/i.test(output) && !formatOfPath(output)) {
    throw new InputError('The extension is none of csv, tsv and json. Change it, or give --format.', {
      source: output,
    });
  }
  const request = await requestOf(rest, format === 'json');
  const inputs = [...(await Promise.all(files.map(inputOf))), ...smiles.map((text) => ({ smiles: text }))];

  const tally = new ProblemTally((problem) => printMessage(`${problem.severity}: ${describeProblem(problem)}`));
  const onProgress = (fraction = 0): void =>
    showProgress(
      () =>
        `${counted(tally.molecules, 'molecule')} done${fraction ? `, and ${Math.floor(100 * fraction)}% of the next` : ''}`,
    );
  async function* outcomes(): AsyncGenerator<Outcome> {
    for await (const outcome of tally.counting(run(inputs, request, { jobs, onProgress }))) {
      onProgress();
      yield outcome;
    }
  }
  const text = exportText(outcomes(), request, { format, level }, tally.report);
  if (output && output !== '-') {
    await refuseOverwritingInput(output, [...files, ...(flags.config ? [flags.config] : [])]);
    await replaceFile(output, (temporary) => writeText(temporary, text));
  } else {
    for await (const piece of text) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
  }
  clearProgress();
  if (tally.withheld)
    printMessage(`info: ${counted(tally.withheld, 'further notice')} not shown. --format json holds all.`);
  process.exitCode = !tally.molecules ? EXIT.unusable : tally.counts.error ? EXIT.partlyFailed : EXIT.done;
}
