import { ENERGY_UNIT_PATTERN as UNIT, type EnergyUnit, type ReadEnergy, energyUnitOf } from '../chem/energy';
import { NUMBER_PATTERN as NUMBER, parseNumber } from './numbers';

/** No energy stands further into a comment or a field than this. */
const SEARCHED_LENGTH = 2000;

const KEY = String.raw`(?<![\w.-])(?:(?:total|potential|electronic|scf)[ _])?(?:energy|e|epot|etot|e_?pot|e_?tot)`;
const END = String.raw`(?![\w/^.]*[\w/^]|,\d)`;
const VALUE = String.raw`(?<![\w.,+−-])(?<value>${NUMBER})`;
const pattern = (source: string): RegExp => new RegExp(source, 'i');

const NAMED_WITH_UNIT = [
  pattern(String.raw`${KEY}\s*[:=]?\s*"?${VALUE}\s*[([]?(?<unit>${UNIT})${END}`),
  pattern(String.raw`${KEY}\s*[_([/]\s*(?<unit>${UNIT})\s*[)\]]?\s*[:=]?\s*${VALUE}${END}`),
];
// "12 Au" and "3 HA" are no energies, so these two spellings need a name before them.
const ANY_WITH_UNIT = pattern(String.raw`${VALUE}\s*(?!au\b|ha\b)(?<unit>${UNIT})${END}`);
const OTHER_QUANTITY = /(?:gap|homo|lumo|zpv?e|cut-?off|barrier|window|\bip|\bea)\W*$/i;
const NAMED = pattern(String.raw`${KEY}\s*[:=\s]\s*"?${VALUE}${END}`);
const BARE = pattern(String.raw`^\s*(?=\S*\.)${VALUE}\s*$`);
const UNIT_KEY = pattern(String.raw`\b(?:energy_)?units?\s*=\s*"?(?<unit>${UNIT})${END}`);
/** CREST writes eight decimals or more of a total energy, which is negative. */
const CREST_VALUE = String.raw`(?<value>-\d+\.\d{6,})${END}`;

/** The programs that state no unit, each by what marks its comment line. */
const COMMENT_WRITERS: { writer: string; unit: EnergyUnit; mark?: RegExp; energy: RegExp }[] = [
  { writer: 'xtb', unit: 'Eh', mark: /\b(gnorm|xtb):/, energy: NAMED },
  { writer: 'ORCA', unit: 'Eh', mark: /Coordinates from ORCA-job/i, energy: pattern(String.raw`\sE\s+${VALUE}\s*$`) },
  { writer: 'ORCA', unit: 'Eh', energy: pattern(String.raw`^\s*${VALUE}\s+converged=`) },
  { writer: 'CP2K', unit: 'Eh', mark: /^\s*i\s*=\s*\d+\s*,/, energy: NAMED },
  { writer: 'ASE', unit: 'eV', mark: /\b(Properties|Lattice|pbc)=/i, energy: NAMED },
  { writer: 'CREST', unit: 'Eh', energy: new RegExp(String.raw`^\s*${CREST_VALUE}\s*(?:!\S*|[\d.]+)?\s*$`) },
  { writer: 'CREST', unit: 'Eh', energy: new RegExp(String.raw`^\s*(?:energy|Epot\s*|Etot\s*)=\s*${CREST_VALUE}`) },
];

function matched(text: string, expression: RegExp): ReadEnergy | undefined {
  const groups = expression.exec(text)?.groups;
  const value = groups && parseNumber(groups.value);
  if (!groups || value === undefined) return undefined;
  return groups.unit ? { value, unit: energyUnitOf(groups.unit) } : { value };
}

/** Text such as "-61.27 Eh" or "12.3", and nothing else. */
export function parseEnergy(text: string): ReadEnergy | undefined {
  return matched(text.slice(0, SEARCHED_LENGTH), WHOLE_TEXT);
}
const WHOLE_TEXT = pattern(String.raw`^\s*${VALUE}\s*(?<unit>${UNIT})?\s*$`);

/** The energy in the comment line of an XYZ frame, or the title of an SD record. */
export function energyInComment(comment: string): ReadEnergy | undefined {
  const text = comment.slice(0, SEARCHED_LENGTH).replace(/\s+/g, ' ');
  for (const expression of NAMED_WITH_UNIT) {
    const stated = matched(text, expression);
    if (stated) return stated;
  }
  const named = matched(text, NAMED);
  const unitKey = UNIT_KEY.exec(text)?.groups?.unit;
  if (named && unitKey) return { ...named, unit: energyUnitOf(unitKey) };
  for (const { writer, unit, mark, energy } of COMMENT_WRITERS) {
    const found = !mark || mark.test(text) ? matched(text, energy) : undefined;
    if (found) return { ...found, unit, writer };
  }
  if (named) return named;
  const unnamed = ANY_WITH_UNIT.exec(text);
  if (unnamed && !OTHER_QUANTITY.test(text.slice(0, unnamed.index))) return matched(text, ANY_WITH_UNIT);
  return matched(text, BARE);
}

const FIELD_WRITERS: { writer: string; unit: EnergyUnit; name: RegExp }[] = [
  { writer: 'PubChem', unit: 'kcal/mol', name: /^PUBCHEM_MMFF94_ENERGY$/i },
  { writer: 'OMEGA', unit: 'kcal/mol', name: /^mmff94s?mod(_\w+)?$/i },
  { writer: 'MacroModel', unit: 'kJ/mol', name: /^r_mmod_Potential_Energy-/i },
];
const ENERGY_FIELD = pattern(
  String.raw`^(?:(?:total|potential|electronic|scf|rel|relative|conformer|xtb|dft|uff|mmff(?:94s?)?)[ _-])?(?:energy|e)` +
    String.raw`(?:\s*[ _([/]\s*(?<unit>${UNIT})\s*[)\]]?)?$`,
);

/** The energy among the data fields of an SD record: one with a stated unit before one with a known writer. */
export function energyInFields(fields: ReadonlyMap<string, string>): ReadEnergy | undefined {
  const found = [...fields].flatMap(([name, text]): ReadEnergy[] => {
    const known = FIELD_WRITERS.find((each) => each.name.test(name));
    const generic = ENERGY_FIELD.exec(name.slice(0, 100));
    const energy = known || generic ? parseEnergy(text) : undefined;
    if (!energy) return [];
    const unit = energy.unit ?? energyUnitOf(generic?.groups?.unit ?? '');
    return [unit || !known ? { ...energy, unit } : { ...energy, unit: known.unit, writer: known.writer }];
  });
  return found.find(({ unit, writer }) => unit && !writer) ?? found.find(({ unit }) => unit) ?? found[0];
}
