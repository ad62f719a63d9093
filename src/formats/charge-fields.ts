import { sum } from '../chem/numeric';
import { quoted } from '../chem/problem';
import type { Structure } from '../chem/structure';
import { LIMITS } from './limits';
import { parseInteger, parseNumber } from './numbers';

const CHARGE = /^((total|net|molecular|pubchem_total)[ _]?)?(charge|chrg)$/i;
const MULTIPLICITY = /^((spin|molecular)[ _]?)?(multiplicity|mult)$/i;
const UNPAIRED = /^(uhf|unpaired([ _]electrons)?)$/i;

/** Takes the charge and multiplicity from a record's fields, under the names that programs give them. */
export function readChargeFields(structure: Structure): void {
  const { fields, notices } = structure;
  const integer = (name: RegExp, least: number, most: number): number | undefined => {
    const field = [...fields].find(([key]) => name.test(key));
    const value = field && parseInteger(field[1]);
    if (!field || (value !== undefined && value >= least && value <= most)) return value;
    const message = `${field[0]} is ${quoted(field[1])}, not a whole number from ${least} to ${most}, and is ignored.`;
    notices.push({ severity: 'warning', message });
    return undefined;
  };
  // tmQM writes q and S, which alone could mean anything.
  const isTmqm = fields.has('q') && fields.has('S');
  structure.charge = integer(isTmqm ? /^q$/ : CHARGE, -LIMITS.charge, LIMITS.charge);
  const unpaired = integer(UNPAIRED, 0, LIMITS.multiplicity - 1);
  structure.multiplicity =
    integer(MULTIPLICITY, 1, LIMITS.multiplicity) ?? (unpaired === undefined ? undefined : unpaired + 1);

  const spin = parseNumber(fields.get(isTmqm ? 'S' : 'spin') ?? '');
  if (structure.multiplicity !== undefined || spin === undefined || spin < 0 || spin >= LIMITS.multiplicity / 2) return;
  if (Number.isInteger(2 * spin) && (isTmqm || !Number.isInteger(spin))) {
    structure.multiplicity = 2 * spin + 1;
  } else if (Number.isInteger(spin) && structure.charge !== undefined && !structure.graph) {
    // "spin" is the multiplicity to some programs and 2S to others. The electron count allows only one of the two.
    const electrons = sum(structure.elements) - structure.charge;
    structure.multiplicity = (electrons + spin) % 2 === 0 ? spin + 1 : spin || undefined;
  }
}
