import { type Command, InvalidArgumentError, Option } from 'commander';
import { STATES, type State } from '../chem/energy';
import { InputError, quoted } from '../chem/problem';
import { selectFeatures } from '../engine/catalogue';
import { resolveWithConfig } from '../engine/config-file';
import { EXPORT_FORMATS, type ExportFormat } from '../engine/export';
import { parseOptionText } from '../engine/options';
import type { Request } from '../engine/request';
import { type Settings, checkSettings, splitEnergies } from '../engine/settings';
import { LEVELS, type Level } from '../features/family';
import { parseNumber } from '../formats/numbers';

export interface FeaturizeFlags extends Omit<Settings, 'energies' | 'perRecord'> {
  smiles?: string[];
  features?: string[];
  set?: string[];
  config?: string;
  energy?: string[];
  format?: ExportFormat;
  output?: string;
  level?: Level;
  jobs?: number;
}

const DEFAULT_FEATURES = ['charges', 'sterics'];
const MOST_JOBS = 1024;

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function number(text: string): number {
  const value = parseNumber(text);
  if (value === undefined) throw new InvalidArgumentError('It must be a number.');
  return value;
}

function jobCount(text: string): number {
  const jobs = number(text);
  if (Number.isInteger(jobs) && jobs >= 1 && jobs <= MOST_JOBS) return jobs;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_JOBS}.`);
}

function oneOf(flags: string, description: string, words: readonly string[]): Option {
  return new Option(flags, `${description}: ${words.join(', ')}`).argParser((text) => {
    const word = text.trim().toLowerCase();
    if (words.includes(word)) return word;
    throw new InvalidArgumentError(`It must be one of ${words.join(', ')}.`);
  });
}

export function addFeaturizeFlags(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .option('--smiles <smiles>', 'a molecule as SMILES; repeatable', repeatable)
    .option('--input-format <format>', 'xyz, sdf, smi or csv, where the extension does not tell')
    .option('--smiles-column <name>', 'the column of a table that holds the SMILES')
    .optionsGroup('Features:')
    .option(
      '--features <list>',
      `names, BONAFIDE indices, globs or presets (default: ${DEFAULT_FEATURES.join()})`,
      repeatable,
    )
    .option('--set <path=value>', 'an option, as "atomlens options" lists them; repeatable', repeatable)
    .option('--config <file>', 'options from an atomlens.toml')
    .optionsGroup('Output:')
    .addOption(oneOf('--format <format>', "else the output's extension, else csv", EXPORT_FORMATS))
    .option('-o, --output <path>', 'write to this file, not to standard output')
    .addOption(oneOf('--level <level>', 'the rows of a CSV or TSV table', LEVELS))
    .option('--jobs <n>', 'threads to compute on (default: all cores)', jobCount)
    .optionsGroup('Structure:')
    .option('--charge <n>', 'total charge (default: from the file, else the best Lewis structure)', number)
    .option('--multiplicity <n>', 'spin multiplicity', number)
    .option('--connectivity <method>', 'connect_the_dots (default) or van_der_waals')
    .option('--covalent-factor <x>', 'factor on the covalent radii for van_der_waals (default: 1.3)', number)
    .option('--attach-smiles <smiles>', 'take the bonds of a 3D structure from this SMILES')
    .option('--atom-order <whose>', 'with --attach-smiles: file (default) or smiles')
    .option('--embed', 'generate 3D coordinates for SMILES and flat drawings')
    .option('--seed <n>', 'seed for --embed (default: 42)', number)
    .option('--allow-missing-hydrogens', 'compute 3D features although hydrogens are missing')
    .optionsGroup('Conformers:')
    .option('--group <how>', 'consecutive records are: auto (default), conformers or separate')
    .option(
      '--energy <state=values>',
      'such as "n=-61.27,-61.26 Eh", a value a conformer; states n, n+1, n-1',
      repeatable,
    )
    .option('--energy-unit <unit>', "unit of the file's energies: Eh, eV, kcal/mol or kJ/mol")
    .option('--energy-window <energy>', 'leave out conformers above this, such as "3 kcal/mol"')
    .option('--temperature <kelvin>', 'for Boltzmann weights (default: 298.15)', number)
    .option('--reduce', 'give the mean, extremes and Boltzmann average over the conformers')
    .option('--keep-invalid', 'keep pruned conformers and those without an energy');
}

function splitAssignment(flag: string, text: string, form: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new InputError(`${flag} takes ${form}, not ${quoted(text)}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

function energiesOf(assignments: readonly string[]): Settings['energies'] {
  const energies: Partial<Record<State, string[]>> = {};
  for (const assignment of assignments) {
    const [name, values] = splitAssignment('--energy', assignment, 'STATE=VALUE UNIT');
    const state = STATES.find((each) => each === name.toLowerCase());
    if (!state) throw new InputError(`The state of --energy must be one of ${STATES.join(', ')}, not ${quoted(name)}.`);
    energies[state] = [...(energies[state] ?? []), ...splitEnergies(values)];
  }
  return energies;
}

const flagOf = (key: string): string =>
  key === 'energies' ? '--energy' : `--${key.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)}`;

type RequestFlags = Omit<FeaturizeFlags, 'smiles' | 'format' | 'output' | 'level' | 'jobs'>;

export async function requestOf(flags: RequestFlags, withSmiles: boolean): Promise<Request> {
  const { features = DEFAULT_FEATURES, set = [], config, energy, ...settings } = flags;
  const patterns = features.flatMap((list) => list.split(',')).filter((pattern) => pattern.trim());
  if (!patterns.length) throw new InputError('--features names no feature. "atomlens features" lists them.');
  const assigned = set
    .map((text) => splitAssignment('--set', text, 'PATH=VALUE'))
    .map(([path, text]) => ({ [path]: parseOptionText(text) }));
  return {
    features: selectFeatures(patterns).map(({ name }) => name),
    options: await resolveWithConfig(config, ...assigned),
    settings: checkSettings({ ...settings, ...(energy && { energies: energiesOf(energy) }) }, flagOf),
    withSmiles,
  };
}
