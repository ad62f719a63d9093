import { range } from '../chem/numeric';
import { quoted } from '../chem/problem';
import type { FileColumn, Value } from '../chem/structure';
import { type RawRecord, faultAt } from './format';
import { parseNumber } from './numbers';

/** A per-atom property of extended XYZ: a string, real, integer or logical in `width` columns from `start`. */
export interface Property {
  name: string;
  type: string;
  start: number;
  width: number;
}

/** Which columns of an atom line hold what. */
export interface Layout {
  element: number;
  position: number;
  extras: Property[];
  /** The number of columns, where the file declares it. */
  width?: number;
}

export interface AtomRow {
  /** The index of its line in the record. */
  index: number;
  tokens: string[];
}

/** From `Properties=species:S:1:pos:R:3:…`. */
export function declaredLayout(record: RawRecord, commentIndex: number, declaration: string): Layout {
  const parts = declaration.split(':');
  const properties: Property[] = [];
  let start = 0;
  for (let i = 0; i < parts.length; i += 3) {
    const [name, type = '', width = ''] = parts.slice(i, i + 3);
    if (!/^[SRIL]$/i.test(type) || !/^[1-9]\d{0,4}$/.test(width)) {
      throw faultAt(record, commentIndex, `Properties must list name:type:columns, and ${quoted(name)} does not.`);
    }
    properties.push({ name, type: type.toUpperCase(), start, width: Number(width) });
    start += Number(width);
  }
  const named = (name: RegExp): Property | undefined => properties.find((property) => name.test(property.name));
  const element = named(/^(species|symbols|elements?)$/i) ?? named(/^(z|numbers)$/i);
  const position = named(/^pos(itions)?$/i);
  if (!element || position?.width !== 3) {
    throw faultAt(record, commentIndex, 'Properties must include species:S:1 (or Z:I:1) and pos:R:3.');
  }
  const extras = properties.filter((property) => property !== element && property !== position);
  return { element: element.start, position: position.start, extras, width: start };
}

/** Further numeric columns that every atom has are kept, named by their place in the line. */
export function undeclaredLayout(rows: readonly AtomRow[], position: number, firstExtraName?: string): Layout {
  const isNumeric = (start: number): boolean =>
    rows.every(({ tokens }) => parseNumber(tokens[start] ?? '') !== undefined);
  const extras = range(rows[0].tokens.length)
    .filter((start) => start >= position + 3 && isNumeric(start))
    .map((start, i) => ({ name: (i === 0 && firstExtraName) || `column_${start + 1}`, type: 'R', start, width: 1 }));
  return { element: 0, position, extras };
}

export function readExtraColumns(record: RawRecord, rows: readonly AtomRow[], layout: Layout): FileColumn[] {
  return layout.extras.map(({ name, type, start, width }) => ({
    name,
    values: rows.map(({ index, tokens }): Value => {
      const texts = tokens.slice(start, start + width);
      if (type === 'S') return texts.join(' ');
      const numbers = texts.map((text) => {
        const number = type === 'L' ? LOGICALS.get(text.toLowerCase()) : parseNumber(text);
        if (number !== undefined || /^[-+]?(nan|inf)/i.test(text)) return number;
        throw faultAt(record, index, `${quoted(text)} is no value for the property ${name}.`);
      });
      if (!numbers.every((number) => number !== undefined)) return null;
      if (width > 1) return numbers;
      return type === 'L' ? numbers[0] === 1 : numbers[0];
    }),
  }));
}

const LOGICALS = new Map(Object.entries({ t: 1, true: 1, 1: 1, f: 0, false: 0, 0: 0 }));
