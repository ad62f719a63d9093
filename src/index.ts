// The public library. Whatever is exported here keeps working in every later release.
import { InputError } from './chem/problem';
import { selectFeatures } from './engine/catalogue';
import { resolveWithConfig } from './engine/config-file';
import { type ExportTarget, exportText, formatOfPath } from './engine/export';
import { sourceOfPath } from './engine/input';
import type { OptionValues } from './engine/options';
import { type Request, provenanceOf } from './engine/request';
import { type RunInput, run } from './engine/run';
import { type Settings, checkSettings } from './engine/settings';
import { ProblemTally } from './engine/tally';
import { refuseOverwritingInput, replaceFile, writeText } from './engine/write-file';
import type { Outcome } from './engine/featurize-group';
import type { Problem } from './chem/problem';
import { type MoleculeResult, RESULT_FORMAT_VERSION, type ResultDocument } from './formats/result';

export { InputError, describeProblem } from './chem/problem';
export type { Problem, Severity } from './chem/problem';
export type { Value } from './chem/structure';
export { listFeatures } from './engine/catalogue';
export type { FeatureInfo } from './engine/catalogue';
export { listOptions } from './engine/options';
export type { OptionInfo, OptionValues } from './engine/options';
export { VERSION as version } from './engine/request';
export type { MoleculeSettings, Settings } from './engine/settings';
export type { ConformerResult, MoleculeResult, Provenance, ReducedResult, ResultDocument } from './formats/result';

/** A path, a SMILES, or the content of a file with a name that tells its format. */
export type Input = string | { smiles: string; name?: string } | { name: string; content: string | Uint8Array };

export interface FeaturizeOptions extends Settings {
  /** Names, BONAFIDE indices, globs or presets. */
  features: readonly (string | number)[];
  /** Feature options by path. They override those of `config`. */
  options?: OptionValues;
  /** The path of an `atomlens.toml`. */
  config?: string;
  /** Threads to compute on. Default: 1, the calling thread. */
  jobs?: number;
  /** Checked between molecules. */
  signal?: AbortSignal;
}

export interface ExportOptions extends FeaturizeOptions, Partial<ExportTarget> {}

export interface ExportReport {
  molecules: number;
  problems: Problem[];
}

async function toRunInput(input: Input): Promise<RunInput> {
  if (typeof input === 'string') return sourceOfPath(input);
  if ('smiles' in input) return input;
  return { name: input.name, bytes: typeof input.content === 'string' ? Buffer.from(input.content) : input.content };
}

async function start(
  input: Input | readonly Input[],
  given: FeaturizeOptions,
  withSmiles: boolean,
): Promise<[Request, AsyncIterable<Outcome>]> {
  const { features, options = {}, config, jobs = 1, signal, ...settings } = given;
  if (!Array.isArray(features)) throw new InputError('features must be a list of names, indices, globs or presets.');
  if (!Number.isInteger(jobs) || jobs < 1) throw new InputError(`jobs must be a whole number from 1, not ${jobs}.`);
  const request: Request = {
    features: selectFeatures(features).map(({ name }) => name),
    options: await resolveWithConfig(config, options),
    settings: checkSettings(settings),
    withSmiles,
  };
  const inputs = await Promise.all([input].flat().map(toRunInput));
  return [request, run(inputs, request, { jobs, signal })];
}

/**
 * The same document that `atomlens featurize --format json` prints. Unusable options throw an `InputError`.
 * Unreadable files and records do not: they stand in `problems`, and the rest is computed.
 */
export async function featurize(input: Input | readonly Input[], options: FeaturizeOptions): Promise<ResultDocument> {
  const [request, outcomes] = await start(input, options, true);
  const document: ResultDocument = {
    formatVersion: RESULT_FORMAT_VERSION,
    provenance: provenanceOf(request),
    molecules: [],
    problems: [],
  };
  for await (const { molecule, problems } of outcomes) {
    if (molecule) document.molecules.push(molecule);
    for (const problem of problems) document.problems.push(problem);
  }
  return document;
}

/** As `featurize`, one molecule or unreadable record at a time, in bounded memory. */
export async function* featurizeEach(
  input: Input | readonly Input[],
  options: FeaturizeOptions,
): AsyncGenerator<{ molecule: MoleculeResult; problem?: undefined } | { molecule?: undefined; problem: Problem }> {
  const [, outcomes] = await start(input, options, true);
  for await (const { molecule, problems } of outcomes) {
    if (molecule) yield { molecule };
    for (const problem of problems) yield { problem };
  }
}

/** Writes the file that `atomlens featurize -o PATH` writes. The format follows the extension unless it is given. */
export async function exportTable(
  input: Input | readonly Input[],
  path: string,
  options: ExportOptions,
): Promise<ExportReport> {
  const { format = formatOfPath(path), level, ...rest } = options;
  if (!format || !formatOfPath(`.${format}`))
    throw new InputError('Give the format: csv, tsv or json.', { source: path });
  await refuseOverwritingInput(
    path,
    [input].flat().filter((each) => typeof each === 'string'),
  );
  const [request, outcomes] = await start(input, rest, format === 'json');
  const problems: Problem[] = [];
  const tally = new ProblemTally(() => undefined);
  const text = exportText(tally.counting(outcomes), request, { format, level }, (problem) => problems.push(problem));
  await replaceFile(path, (temporary) => writeText(temporary, text));
  return { molecules: tally.molecules, problems };
}
