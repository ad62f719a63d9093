import { massNumberOf } from '../chem/elements';
import type { Bond } from '../chem/graph';
import { counted, quoted } from '../chem/problem';
import { ConnectionTable } from './ctab';
import { type RawRecord, faultAt } from './format';
import { parseNumber } from './numbers';

const WEDGES: Record<number, Bond['wedge']> = { 1: 'up', 3: 'either', 4: 'either', 6: 'down' };
const DOUBLET_RADICAL_CODE = 4;

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Three-character integers, which run together from 100 on. A line that lost its alignment is split at spaces. */
function integerFields(text: string, count: number): string[] {
  const fields = Array.from({ length: count }, (_, i) => text.slice(3 * i, 3 * i + 3));
  const aligned = fields.every((field, i) => (/^ *\d+$/.test(field) && field.length === 3) || (i > 1 && !field.trim()));
  return aligned ? fields.map((field) => field.trim()) : words(text);
}

/** x, y, z, symbol and the integer fields after it. */
function atomFields(text: string): string[] {
  const position = [0, 10, 20].map((start) => text.slice(start, start + 10));
  const aligned = text[30] === ' ' && position.every((field) => /\d$/.test(field) && parseNumber(field) !== undefined);
  return aligned ? [...position.map((field) => field.trim()), ...words(text.slice(30))] : words(text);
}

/** Reads from the counts line up to the line "M  END" at `endIndex`. */
export function readV2000(record: RawRecord, countsIndex: number, endIndex: number): ConnectionTable {
  const { lines } = record;
  const [atomCount, bondCount] = integerFields(lines[countsIndex], 2).map(Number);
  if (![atomCount, bondCount].every((count) => Number.isInteger(count) && count >= 0)) {
    throw faultAt(
      record,
      countsIndex,
      `Expected the numbers of atoms and bonds, but found ${quoted(lines[countsIndex])}.`,
    );
  }
  const table = new ConnectionTable(record, countsIndex, atomCount);
  const firstBond = countsIndex + 1 + atomCount;
  const firstProperty = firstBond + bondCount;
  if (firstProperty > endIndex) {
    const stated = `${counted(atomCount, 'atom')} and ${counted(bondCount, 'bond')}`;
    throw faultAt(
      record,
      countsIndex,
      `The record states ${stated}, but has only ${endIndex - countsIndex - 1} lines for them.`,
    );
  }
  // By the format's rule, these lines void all charges and radicals of the atom block.
  const chargesFollow = lines.slice(firstProperty, endIndex).some((text) => /^\s*M\s+(CHG|RAD)/.test(text));
  for (let index = countsIndex + 1; index < firstBond; index++) readAtom(table, lines[index], index, chargesFollow);

  const atomAt = (index: number, text: string | undefined): number =>
    table.integer(index, text, 'An atom number', 1, atomCount) - 1;
  for (let index = firstBond; index < firstProperty; index++) {
    const [begin, end, type, stereo] = integerFields(lines[index], 4);
    table.addBond(index, atomAt(index, begin), atomAt(index, end), type, WEDGES[Number(stereo)]);
  }
  for (let index = firstProperty; index < endIndex; index++) {
    const [mark, key, count, ...pairs] = words(lines[index]);
    // An alias or a group abbreviation has its text in the next line.
    if (mark === 'A' || mark === 'G') index++;
    else if (/^[-\d]/.test(mark))
      throw faultAt(record, index, 'There are more atom or bond lines than the record states.');
    if (mark !== 'M' || !['CHG', 'RAD', 'ISO'].includes(key)) continue;
    const entries = table.integer(index, count, 'The number of entries', 0, 999);
    for (let i = 0; i < entries; i++) table.setProperty(index, atomAt(index, pairs[2 * i]), key, pairs[2 * i + 1]);
  }
  return table;
}

function readAtom(table: ConnectionTable, text: string, index: number, chargesFollow: boolean): void {
  const [x, y, z, symbol = '', massDifference = '0', chargeCode = '0', , , , valence = '0'] = atomFields(text);
  const atom = table.addAtom(index, symbol, [x, y, z]);
  const shift = table.integer(index, massDifference, 'A mass difference', -9, 99);
  if (shift) table.graph.isotopes[atom] = massNumberOf(table.elements[atom]) + shift;
  const code = chargesFollow ? 0 : table.integer(index, chargeCode, 'A charge code', 0, 7);
  if (code === DOUBLET_RADICAL_CODE) table.graph.unpairedElectrons[atom] = 1;
  else if (code) table.graph.formalCharges[atom] = 4 - code;
  table.setProperty(index, atom, 'VAL', valence);
}
