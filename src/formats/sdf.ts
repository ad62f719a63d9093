import { sum } from '../chem/numeric';
import { counted, quoted } from '../chem/problem';
import type { Structure, Value } from '../chem/structure';
import { readChargeFields } from './charge-fields';
import { readV2000 } from './ctab-v2000';
import { readV3000 } from './ctab-v3000';
import { energyInComment, energyInFields } from './energy-text';
import { type Format, type RawRecord, faultAt, isBlank, newStructure } from './format';
import { parseNumber } from './numbers';

const VERSION = /V([23])000\s*$/i;
const END = /^\s*M\s+END\s*$/;
const TERMINATOR = /^\s*\$\$\$\$\s*$/;
const HEADER_LINES = 3;

export const sdf: Format = {
  extensions: ['sdf', 'sd', 'mol', 'mdl'],
  recognises: (head) => head.some((text) => VERSION.test(text) || END.test(text)),
  open: () => ({
    roleOf: (text) => (text.includes('$$$$') && TERMINATOR.test(text) ? 'last' : 'inner'),
    parse: parseRecord,
  }),
};

function parseRecord(record: RawRecord): Structure {
  const { lines } = record;
  const countsIndex = findCountsLine(record);
  const endIndex = lines.findIndex((text, index) => index > countsIndex && END.test(text));
  if (endIndex < 0)
    throw faultAt(record, lines.length - 1, 'The record ends before its line "M  END". Is the file cut off?');
  const table = (VERSION.exec(lines[countsIndex])?.[1] === '3' ? readV3000 : readV2000)(record, countsIndex, endIndex);
  table.finish();

  const { elements, coordinates, graph, atomLines } = table;
  // Editors and copying drop or add blank lines above the header, so it is found from below.
  const title =
    countsIndex < HEADER_LINES ? '' : (lines.slice(0, countsIndex - 2).findLast((text) => !isBlank(text)) ?? '');
  const structure = { ...newStructure(record, title, elements), coordinates, graph, atomLines };
  const isMarked2d = /2D(\s|$)/.test(lines[countsIndex - 2] ?? '');
  structure.geometry = isMarked2d && coordinates.every((value, i) => i % 3 !== 2 || value === 0) ? 'flat' : '3d';
  if (elements.length > 1 && coordinates.every((value) => value === 0)) structure.geometry = 'none';

  readFields(record, endIndex + 1, structure);
  readChargeFields(structure);
  if (table.singletCarbenes.size)
    structure.multiplicity ??= 1 + sum(graph.unpairedElectrons) - 2 * table.singletCarbenes.size;
  const inTitle = energyInComment(title);
  // A title that is only a number is a name.
  structure.energy = energyInFields(structure.fields) ?? (inTitle?.unit || /energy/i.test(title) ? inTitle : undefined);
  return structure.geometry === 'none' ? { ...structure, coordinates: undefined } : structure;
}

function findCountsLine(record: RawRecord): number {
  const { lines } = record;
  if (VERSION.test(lines[HEADER_LINES] ?? '')) return HEADER_LINES;
  const versioned = lines.findIndex((text) => /^\s*\d/.test(text) && VERSION.test(text));
  const ended = lines.findIndex((text) => END.test(text));
  if (versioned >= 0 && (ended < 0 || versioned < ended)) return versioned;
  if (/^[ \d]{2}\d[ \d]{2}\d/.test(lines[HEADER_LINES] ?? '')) return HEADER_LINES;
  const index = Math.min(HEADER_LINES, lines.length - 1);
  throw faultAt(
    record,
    index,
    `Expected the counts line of a MOL record, ending in V2000 or V3000, but found ${quoted(lines[index])}.`,
  );
}

function readFields(record: RawRecord, from: number, structure: Structure): void {
  const { lines } = record;
  const terminated = TERMINATOR.test(lines[lines.length - 1]);
  const end = lines.length - (terminated ? 1 : 0);
  const isHeader = (text: string): boolean => /^>.*<.*>|^>\s+DT\d+/.test(text.slice(0, 500));
  const second = lines.findIndex((text, index) => index >= from && END.test(text));
  if (second >= 0)
    throw faultAt(record, second, 'A second molecule ends here, with no line "$$$$" before it. Add that line.');

  for (let index = from; index < end; index++) {
    if (!isHeader(lines[index])) continue;
    const name = /<(.*)>/.exec(lines[index])?.[1] ?? lines[index].slice(1).trim();
    const value: string[] = [];
    while (index + 1 < end && !isBlank(lines[index + 1]) && !isHeader(lines[index + 1]))
      value.push(lines[++index].trimEnd());
    if (index === end - 1 && !terminated && record.unterminated) {
      throw faultAt(
        record,
        index,
        `The file ends within the field ${quoted(name)}. If it is whole, end it with a line "$$$$".`,
      );
    }
    const list = /^atom\.([dib]?)prop\.(.+)$/.exec(name);
    if (!list || !readAtomList(structure, list[2], list[1], value.join(' ')))
      structure.fields.set(name, value.join('\n').trim());
  }
}

/** RDKit's atom property lists: one word for each atom, after an optional "[marker]" for missing values. */
function readAtomList(structure: Structure, name: string, type: string, text: string): boolean {
  const words = text.trim().split(/\s+/);
  const atomCount = structure.elements.length;
  const missing = words.length === atomCount + 1 && /^\[.*\]$/.test(words[0]) ? words.shift()?.slice(1, -1) : 'n/a';
  const values = words.map((word): Value | undefined => {
    if (word === missing || (type === 'd' && /^[-+]?(nan|inf)$/i.test(word))) return null;
    if (type === '') return word;
    const number = parseNumber(word);
    return type === 'b' && number !== undefined ? number !== 0 : number;
  });
  if (values.length === atomCount && values.every((value) => value !== undefined)) {
    structure.atomColumns.push({ name, values });
    return true;
  }
  const cause =
    values.length === atomCount
      ? 'a value that is no number'
      : `${counted(values.length, 'value')} for ${counted(atomCount, 'atom')}`;
  structure.notices.push({
    severity: 'warning',
    message: `The atom list ${quoted(name)} has ${cause}, so it is kept as text only.`,
  });
  return false;
}
