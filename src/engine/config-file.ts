import { TomlError, parse } from 'smol-toml';
import { InputError } from '../chem/problem';
import type { Source } from '../formats/bytes';
import { firstLines } from '../formats/lines';
import { sourceOfPath } from './input';
import { type OptionValues, type ResolvedOptions, resolveOptions } from './options';

export const CONFIG_FILE_NAME = 'atomlens.toml';
export const CONFIG_FORMAT_VERSION = 1;
const MOST_LINES = 100_000;

/** The options of an `atomlens.toml`. A file without `format_version` is of version 1. */
export async function readConfigFile(source: Source): Promise<OptionValues> {
  const lines = await firstLines(source, MOST_LINES);
  try {
    if (lines.length === MOST_LINES) throw new InputError(`An option file must have fewer than ${MOST_LINES} lines.`);
    const { format_version: version = 1, ...options } = parse(lines.join('\n'));
    if (version !== CONFIG_FORMAT_VERSION) {
      throw new InputError(
        `Its format_version is ${JSON.stringify(version)}; this release reads ${CONFIG_FORMAT_VERSION}. Update AtomLens.`,
      );
    }
    resolveOptions(options);
    return options;
  } catch (error) {
    if (error instanceof TomlError)
      throw new InputError(`${error.message.split('\n')[0]}.`, { source: source.name, line: error.line });
    throw error instanceof InputError ? new InputError(error.reason, { source: source.name }) : error;
  }
}

/** The options of the file at `path`, if there is one, under the given overrides. */
export async function resolveWithConfig(
  path: string | undefined,
  ...overrides: OptionValues[]
): Promise<ResolvedOptions> {
  return resolveOptions(path === undefined ? {} : await readConfigFile(await sourceOfPath(path)), ...overrides);
}
