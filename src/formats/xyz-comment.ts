import { sum } from '../chem/numeric';
import type { Structure } from '../chem/structure';
import { readChargeFields } from './charge-fields';
import { energyInComment } from './energy-text';
import { parseNumber } from './numbers';

const KEY_VALUE =
  /(?<![\w.-])([a-z_][\w.-]{0,99})\s{0,20}[=:]\s{0,40}(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|\{([^{}]*)\}|([^\s,;|]+))/gi;
const CHARGE_IN_WORDS = /\b(charge|multiplicity)\s+([-+]?\d+)(?![\w.])/gi;

/** The columns of a QM9 comment line after "gdb" (doi:10.1038/sdata.2014.22). */
const QM9_FIELDS = 'index A B C mu alpha homo lumo gap r2 zpve U0 U H G Cv'.split(' ');

export const isQm9 = (comment: string): boolean => /^\s*gdb\s+\d+\s/.test(comment);

/** The key=value pairs of an extended XYZ comment, and of the looser ones that people write. */
export function fieldsInComment(comment: string): Map<string, string> {
  if (isQm9(comment)) {
    const values = comment
      .trim()
      .split(/\s+/)
      .slice(1, QM9_FIELDS.length + 1);
    return new Map(values.map((value, i) => [QM9_FIELDS[i], value]));
  }
  const fields = new Map<string, string>();
  for (const [, key, ...values] of comment.matchAll(KEY_VALUE))
    fields.set(key, values.find((v) => v !== undefined) ?? '');
  for (const [, key, value] of comment.matchAll(CHARGE_IN_WORDS)) if (!fields.has(key)) fields.set(key, value);
  return fields;
}

export function fieldNamed(fields: ReadonlyMap<string, string>, ...names: string[]): string | undefined {
  return [...fields].find(([key]) => names.includes(key.toLowerCase()))?.[1];
}

/** Fills in what the comment says of the name, the energy, the charge and the spin. */
export function readComment(structure: Structure, comment: string): void {
  const { fields } = structure;
  readChargeFields(structure);
  if (isQm9(comment)) {
    const value = parseNumber(fields.get('U0') ?? '');
    structure.name = `gdb ${fields.get('index')}`;
    structure.energy = value === undefined ? undefined : { value, unit: 'Eh', writer: 'QM9' };
    return;
  }
  structure.energy = energyInComment(comment);
  readChargeLine(structure, comment);
  const isOnlyData = /\bProperties=|\bgnorm:/i.test(comment) || !/[\p{L}]/u.test(comment);
  structure.name = fieldNamed(fields, 'name', 'csd_code', 'title') ?? (isOnlyData ? '' : comment.trim().split('\t')[0]);
}

/** "0 1", as in the input of Gaussian and Psi4. Two numbers that no molecule could have are something else. */
function readChargeLine(structure: Structure, comment: string): void {
  const [, charge, multiplicity] = (/^\s*([-+]?[0-4])\s+([1-7])\s*$/.exec(comment) ?? []).map(Number);
  if ((sum(structure.elements) - charge + multiplicity) % 2 === 1) Object.assign(structure, { charge, multiplicity });
}

export function isPeriodic(fields: ReadonlyMap<string, string>): boolean {
  const flags = fieldNamed(fields, 'pbc');
  return flags === undefined ? fieldNamed(fields, 'lattice') !== undefined : /t|1/i.test(flags);
}
