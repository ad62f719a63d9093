import { InputError, type Place, quoted } from '../chem/problem';
import type { Structure } from '../chem/structure';
import { LIMITS, withCommas } from './limits';
import { parseNumber } from './numbers';

/** The lines of one record. */
export interface RawRecord {
  lines: string[];
  place: Required<Place>;
  /** The file ends within the last line. */
  unterminated: boolean;
  /** Some line is not UTF-8. */
  guessedEncoding: boolean;
}

/** A line begins a record, continues one, ends one, or belongs to none. */
export type LineRole = 'first' | 'inner' | 'last' | 'outside';

/** Splitting is kept apart from parsing, so that a record that cannot be parsed costs no other. */
export interface RecordReader {
  roleOf(text: string, line: number): LineRole;
  parse(record: RawRecord): Structure;
}

export interface ReadSettings {
  /** The column of a table that holds the SMILES. */
  smilesColumn?: string;
}

export interface Format {
  extensions: string[];
  /** Whether the first lines of a file with an unknown extension are in this format. */
  recognises(head: readonly string[]): boolean;
  open(head: readonly string[], settings: ReadSettings): RecordReader | Promise<RecordReader>;
}

export const isBlank = (text: string): boolean => text.trim() === '';

/** An error at the line with this index in the record. */
export function faultAt({ place }: RawRecord, index: number, reason: string): InputError {
  return new InputError(reason, { ...place, line: place.line + index });
}

export function checkAtomCount(record: RawRecord, index: number, count: number): void {
  if (count === 0) throw faultAt(record, index, 'The record has no atoms.');
  if (count > LIMITS.atoms) {
    throw faultAt(
      record,
      index,
      `The record states ${withCommas(count)} atoms; the limit is ${withCommas(LIMITS.atoms)}.`,
    );
  }
}

export function readCoordinate(record: RawRecord, index: number, text: string | undefined): number {
  if (text === undefined) throw faultAt(record, index, 'An atom needs three coordinates, and this line has fewer.');
  const value = parseNumber(text);
  if (value === undefined) throw faultAt(record, index, `The coordinate ${quoted(text)} is not a number.`);
  if (Math.abs(value) > LIMITS.coordinate) {
    throw faultAt(
      record,
      index,
      `The coordinate ${quoted(text)} is beyond the limit of ${withCommas(LIMITS.coordinate)} Å.`,
    );
  }
  return value;
}

/** A structure with nothing but its atoms, for a reader to fill. */
export function newStructure(record: Pick<RawRecord, 'place'>, name: string, elements: Uint8Array): Structure {
  return {
    name: name.trim(),
    place: record.place,
    elements,
    geometry: 'none',
    fields: new Map(),
    atomColumns: [],
    notices: [],
  };
}
