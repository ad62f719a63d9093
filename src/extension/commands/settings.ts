import { ENERGY_UNITS, STATES, type State } from '../../chem/energy';
import { CONNECTIVITY_METHODS } from '../../chem/perception/connectivity';
import { GROUPINGS, type Settings, checkSettings, splitEnergies } from '../../engine/settings';
import { parseNumber } from '../../formats/numbers';
import { FORMAT_NAMES } from '../../formats/read';
import { askText, pickOne } from '../prompts';
import { validatorOf } from '../report';
import type { Session } from '../session';

type Key = Exclude<keyof Settings, 'perRecord' | 'reduce' | 'energies'> | State;

interface Field {
  label: string;
  help: string;
  /** Holds for the molecule in view, not for the whole file. */
  ownMolecule?: boolean;
  kind: 'number' | 'text' | 'flag' | readonly string[];
}

const energyField = (state: State, what: string): Field => ({
  label: `Energies of state ${state}`,
  help: `Of ${what}: one for each conformer, then the unit, such as -61.27, -61.26 Eh.`,
  ownMolecule: true,
  kind: 'text',
});

const FIELDS: Record<Key, Field> = {
  charge: { label: 'Charge', help: 'The total charge of this molecule.', ownMolecule: true, kind: 'number' },
  multiplicity: {
    label: 'Multiplicity',
    help: 'The spin multiplicity 2S + 1 of this molecule.',
    ownMolecule: true,
    kind: 'number',
  },
  attachSmiles: {
    label: 'Attached SMILES',
    help: 'A SMILES that defines the bonds of this structure.',
    ownMolecule: true,
    kind: 'text',
  },
  atomOrder: {
    label: 'Atom order',
    help: 'Whose order holds when a SMILES is attached.',
    ownMolecule: true,
    kind: ['file', 'smiles'],
  },
  connectivity: {
    label: 'Connectivity method',
    help: 'How bonds are found from distances.',
    kind: CONNECTIVITY_METHODS,
  },
  covalentFactor: {
    label: 'Covalent factor',
    help: 'Scales the covalent radii in the method van_der_waals. Default: 1.3.',
    kind: 'number',
  },
  embed: { label: 'Generate 3D', help: 'Add hydrogens and coordinates to SMILES and flat drawings.', kind: 'flag' },
  seed: {
    label: 'Seed',
    help: 'For the random choices in generating 3D. Default: 42.',
    kind: 'number',
  },
  allowMissingHydrogens: {
    label: 'Allow missing hydrogens',
    help: 'Compute 3D features although hydrogens are missing.',
    kind: 'flag',
  },
  group: {
    label: 'Group records',
    help: 'Whether consecutive records are conformers or separate molecules.',
    kind: GROUPINGS,
  },
  energyUnit: {
    label: 'Energy unit',
    help: "The unit of the file's energies, where it states none.",
    kind: ENERGY_UNITS,
  },
  energyWindow: {
    label: 'Energy window',
    help: 'Leave out conformers further above the lowest, such as 3 kcal/mol.',
    kind: 'text',
  },
  temperature: { label: 'Temperature', help: 'In K, for the Boltzmann weights. Default: 298.15.', kind: 'number' },
  keepInvalid: {
    label: 'Keep invalid conformers',
    help: 'Keep pruned conformers and those without an energy.',
    kind: 'flag',
  },
  n: energyField('n', 'the molecule as it is'),
  'n+1': energyField('n+1', 'the molecule with one electron more'),
  'n-1': energyField('n-1', 'the molecule with one electron fewer'),
  smilesColumn: { label: 'SMILES column', help: 'The column of a table that holds the SMILES.', kind: 'text' },
  inputFormat: { label: 'File format', help: 'The format, where the extension misleads.', kind: FORMAT_NAMES },
};

const DEFAULT = 'default';
const isState = (key: Key): key is State => (STATES as readonly string[]).includes(key);
const labelOf = (key: string): string => FIELDS[key as Key]?.label ?? 'Each energy';

function textOf(settings: Settings, record: number, key: Key): string {
  const own: Settings = FIELDS[key].ownMolecule ? (settings.perRecord?.[record] ?? {}) : settings;
  return isState(key) ? (own.energies?.[key]?.join(', ') ?? '') : String(own[key] ?? '');
}

/** The settings with one changed, checked. Empty text goes back to the default. */
function withSetting(settings: Settings, record: number, key: Key, text: string): Settings {
  const { kind, ownMolecule } = FIELDS[key];
  const typed = kind === 'number' ? (parseNumber(text) ?? text) : kind === 'flag' ? text === 'true' : text;
  const value = text.trim() ? typed : undefined;
  if (!ownMolecule)
    return checkSettings({ ...settings, [key]: value, ...(key === 'embed' && !value && { seed: undefined }) }, labelOf);
  const own = settings.perRecord?.[record] ?? {};
  const others = Object.entries(own.energies ?? {}).filter(([state]) => state !== key);
  const change = isState(key)
    ? { energies: Object.fromEntries(value ? [...others, [key, splitEnergies(text)]] : others) }
    : { [key]: value };
  return checkSettings({ ...settings, perRecord: { ...settings.perRecord, [record]: { ...own, ...change } } }, labelOf);
}

export async function editSetting(session: Session, key: Key): Promise<void> {
  const { record } = await session.currentEntry();
  const { label, help, kind } = FIELDS[key];
  const changed = (text: string): Settings => withSetting(session.choices.settings, record, key, text);
  const validateInput = validatorOf(changed);
  const words = kind === 'flag' ? ['true', 'false'] : typeof kind === 'string' ? undefined : kind;
  const text = words
    ? (
        await pickOne(
          [...words, DEFAULT].map((word) => ({ label: word })),
          { title: label, placeHolder: help },
        )
      )?.label.replace(DEFAULT, '')
    : await askText({
        title: label,
        prompt: `${help} Leave it empty for the default.`,
        value: textOf(session.choices.settings, record, key),
        validateInput,
      });
  if (text !== undefined)
    await session.choose({ settings: changed(text), ...(key === 'group' && { molecule: 0, conformer: 0 }) });
}

export async function editSettings(session: Session): Promise<void> {
  const { record } = await session.currentEntry();
  const items = (Object.keys(FIELDS) as Key[]).map((key) => ({
    key,
    label: FIELDS[key].label,
    description: textOf(session.choices.settings, record, key),
    detail: FIELDS[key].help,
  }));
  const item = await pickOne(items, {
    title: 'Structure and Ensemble Settings',
    matchOnDetail: true,
  });
  if (item) await editSetting(session, item.key);
}

export function switchOn(session: Session, key: 'embed' | 'allowMissingHydrogens'): Promise<void> {
  return session.choose({ settings: { ...session.choices.settings, [key]: true } });
}
