import * as z from 'zod';
import { ENERGY_UNITS, type EnergyUnit, STATES, type State, energyUnitOf, toKilojoulesPerMole } from '../chem/energy';
import { CONNECTIVITY_METHODS, type ConnectivitySettings, DEFAULT_CONNECTIVITY } from '../chem/perception/connectivity';
import { InputError, quoted } from '../chem/problem';
import { numberBetween, trueOrFalse, wordAmong } from '../features/option-types';
import { parseEnergy } from '../formats/energy-text';
import { LIMITS } from '../formats/limits';
import { FORMAT_NAMES, type FormatName } from '../formats/read';
import { didYouMean } from './suggest';

export const GROUPINGS = ['auto', 'conformers', 'separate'] as const;
export const ROOM_TEMPERATURE = 298.15;

/** What can be said of one molecule. */
export interface MoleculeSettings {
  charge?: number;
  multiplicity?: number;
  /** A SMILES that defines the bonds of a 3D structure. */
  attachSmiles?: string;
  /** Whose atom order holds when a SMILES is attached. Default: `file`. */
  atomOrder?: 'file' | 'smiles';
  /** For each state, one energy with its unit for each conformer, such as `['-61.27 Eh']`. */
  energies?: Partial<Record<State, string[]>>;
}

/** How molecules are read and prepared. */
export interface Settings extends MoleculeSettings {
  /** Overrides the file's extension. */
  inputFormat?: FormatName;
  smilesColumn?: string;
  /** Default: `connect_the_dots`, or `van_der_waals` if a covalent factor is given. */
  connectivity?: ConnectivitySettings['method'];
  covalentFactor?: number;
  /** Generate 3D coordinates for SMILES, drawings and structures with implicit hydrogens. */
  embed?: boolean;
  seed?: number;
  /** Compute 3D features although hydrogens are missing. */
  allowMissingHydrogens?: boolean;
  /** Whether consecutive records are conformers. Default: `auto`, if they have the same atoms and bonds. */
  group?: (typeof GROUPINGS)[number];
  /** The unit of the file's energies, where it states none. */
  energyUnit?: EnergyUnit;
  /** Leave out conformers further above the lowest than this, such as `'3 kcal/mol'`. */
  energyWindow?: string;
  /** K. Default: 298.15. */
  temperature?: number;
  /** Add the mean, extremes and Boltzmann average over the conformers. */
  reduce?: boolean;
  /** Keep pruned conformers and those without an energy. No energy-based value is then given. */
  keepInvalid?: boolean;
  /** Settings for single molecules, by the number of their first record. */
  perRecord?: Record<number, MoleculeSettings>;
}

/** kJ/mol from text such as "3 kcal/mol". Undefined if it has no number or no unit. */
export function kilojoulesIn(text: string): number | undefined {
  const energy = parseEnergy(text);
  return energy?.unit && toKilojoulesPerMole(energy.value, energy.unit);
}

/** "-1.20, -1.21 Eh" as one text with the unit for each value. */
export function splitEnergies(text: string): string[] {
  const items = text
    .split(/[,;]|\s+(?=[-+]?\.?\d+(?:\.|\s|$))/)
    .map((item) => item.trim())
    .filter(Boolean);
  const unit = parseEnergy(items.at(-1) ?? '')?.unit;
  return items.map((item) => (unit && parseEnergy(item)?.unit === undefined ? `${item} ${unit}` : item));
}

const wholeNumber = (least: number, most: number): z.ZodType<number> =>
  z
    .int({ error: `a whole number from ${least} to ${most}` })
    .min(least)
    .max(most);
const text = z.string({ error: 'text' }).trim().min(1, 'text');
const WITH_UNIT = `with its unit (${ENERGY_UNITS.join(', ')})`;

const moleculeShape = {
  charge: wholeNumber(-LIMITS.charge, LIMITS.charge),
  multiplicity: wholeNumber(1, LIMITS.multiplicity),
  attachSmiles: text,
  atomOrder: wordAmong(['file', 'smiles']),
  energies: z.partialRecord(
    z.enum(STATES),
    z.array(
      text.refine((energy) => kilojoulesIn(energy) !== undefined, `a number ${WITH_UNIT}`),
      { error: 'a list' },
    ),
    { error: `lists for the states ${STATES.join(', ')}` },
  ),
};

const shape = {
  ...moleculeShape,
  inputFormat: wordAmong(FORMAT_NAMES),
  smilesColumn: text,
  connectivity: wordAmong(CONNECTIVITY_METHODS, ' (hueckel is not offered)'),
  covalentFactor: numberBetween(0.5, 2.5),
  embed: trueOrFalse,
  seed: wholeNumber(1, 2 ** 30),
  allowMissingHydrogens: trueOrFalse,
  group: wordAmong(GROUPINGS),
  energyUnit: z.preprocess(
    (unit) => (typeof unit === 'string' && energyUnitOf(unit)) || unit,
    z.enum(ENERGY_UNITS, { error: `one of ${ENERGY_UNITS.join(', ')}` }),
  ),
  energyWindow: text.refine((window) => (kilojoulesIn(window) ?? -1) >= 0, `zero or more, ${WITH_UNIT}`),
  temperature: numberBetween(0.001, 100_000),
  reduce: trueOrFalse,
  keepInvalid: trueOrFalse,
  perRecord: z.record(z.string(), z.strictObject(moleculeShape).partial()),
} satisfies Record<keyof Settings, z.ZodType>;

const schema = z.strictObject(shape).partial();

/** `nameOf` gives a setting's name as the caller's user knows it. */
export function checkSettings(given: object, nameOf = (key: string): string => key): Settings {
  const result = schema.safeParse(given, { reportInput: true });
  if (!result.success) {
    const [issue] = result.error.issues;
    if (issue.code === 'unrecognized_keys' && issue.path[0] !== 'energies') {
      throw new InputError(
        `There is no setting ${quoted(issue.keys[0])}.${didYouMean(issue.keys[0], Object.keys(shape))}`,
      );
    }
    const key = String(issue.path[issue.path[0] === 'perRecord' && issue.path.length > 2 ? 2 : 0]);
    throw new InputError(`${nameOf(key)} must be ${issue.message}, not ${JSON.stringify(issue.input)}.`);
  }
  const settings: Settings = result.data;
  const refuseAlone = (key: keyof Settings, isIdle: boolean, needed: string): void => {
    if (settings[key] !== undefined && isIdle)
      throw new InputError(`${nameOf(key)} has an effect only with ${needed}.`);
  };
  refuseAlone('covalentFactor', settings.connectivity === 'connect_the_dots', 'the connectivity van_der_waals');
  refuseAlone('atomOrder', !settings.attachSmiles, nameOf('attachSmiles'));
  refuseAlone('seed', !settings.embed, nameOf('embed'));
  return settings;
}

export function connectivityOf({ connectivity, covalentFactor }: Settings): ConnectivitySettings {
  return {
    method: connectivity ?? (covalentFactor === undefined ? DEFAULT_CONNECTIVITY.method : 'van_der_waals'),
    covalentFactor: covalentFactor ?? DEFAULT_CONNECTIVITY.covalentFactor,
  };
}
