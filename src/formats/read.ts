import { classifyGeometry } from '../chem/geometry-check';
import { InputError, type Problem, problemOf } from '../chem/problem';
import type { Structure } from '../chem/structure';
import type { Source } from './bytes';
import { type Format, type RawRecord, type ReadSettings, type RecordReader, isBlank } from './format';
import { LIMITS, withCommas } from './limits';
import { type LinePosition, firstLines, readLines } from './lines';
import { sdf } from './sdf';
import { smilesList } from './smiles';
import { smilesTable } from './smiles-table';
import { xyz } from './xyz';

const FORMATS = { sdf, xyz, smi: smilesList, csv: smilesTable } satisfies Record<string, Format>;
export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

const HEAD_LINES = 30;

/** Where a record starts. Reading can resume there. */
export interface RecordPosition extends LinePosition {
  record: number;
}

export const FILE_START: RecordPosition = { offset: 0, line: 1, record: 1 };

export type ReadRecord = { position: RecordPosition } & ({ structure: Structure } | { problem: Problem });

export interface FormatSettings extends ReadSettings {
  /** Overrides the extension. */
  inputFormat?: FormatName;
}

export function formatByExtension(name: string): Format | undefined {
  const extension = /\.([^.]+)$/.exec(name.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';
  return Object.values(FORMATS).find(({ extensions }) => extensions.includes(extension));
}

function formatOf(name: string, head: readonly string[]): Format {
  const format = formatByExtension(name) ?? Object.values(FORMATS).find((each) => each.recognises(head));
  if (format) return format;
  throw new InputError(`The format is not known. Name the file .xyz, .sdf, .mol, .smi or .csv, or use --input-format.`);
}

async function* splitRecords(
  source: Source,
  reader: RecordReader,
  from: RecordPosition,
): AsyncGenerator<[RawRecord, RecordPosition]> {
  let position = from;
  let lines: string[] = [];
  let [record, size, idleLines, unterminated, guessedEncoding] = [from.record, 0, 0, false, false];
  function* flush(): Generator<[RawRecord, RecordPosition]> {
    if (!lines.every(isBlank)) {
      idleLines = 0;
      yield [
        { lines, place: { source: source.name, record: record++, line: position.line }, unterminated, guessedEncoding },
        position,
      ];
    }
    [lines, size, guessedEncoding] = [[], 0, false];
  }
  for await (const batch of readLines(source, from)) {
    for (let i = 0; i < batch.texts.length; i++) {
      const [text, line] = [batch.texts[i], batch.firstLine + i];
      const role = reader.roleOf(text, line);
      if (role === 'first') yield* flush();
      if (++idleLines > LIMITS.recordLines || size > LIMITS.recordBytes) {
        const limits = `${withCommas(LIMITS.recordLines)} lines and ${LIMITS.recordBytes / 1e6} MB`;
        throw new InputError(`No record ends within the limits of ${limits}, so reading stops.`, { line });
      }
      if (role === 'outside') continue;
      if (!lines.length) position = { offset: batch.offsets[i], line, record };
      lines.push(text);
      size += text.length;
      guessedEncoding ||= batch.guessed.has(line);
      unterminated = batch.unterminated && i === batch.texts.length - 1;
      if (role === 'last') yield* flush();
    }
  }
  yield* flush();
}

/** Each record of a file in turn, as a structure or as what is wrong with it. Faults of the whole file come last. */
export async function* readRecords(
  source: Source,
  settings: FormatSettings = {},
  from = FILE_START,
): AsyncGenerator<ReadRecord> {
  let last: RecordPosition | undefined;
  try {
    const head = await firstLines(source, HEAD_LINES);
    if (head.length < HEAD_LINES && head.every(isBlank)) throw new InputError('The file is empty.');
    const format = settings.inputFormat ? FORMATS[settings.inputFormat] : formatOf(source.name, head);
    const reader = await format.open(head, settings);
    let brokenInARow = 0;
    for await (const [record, position] of splitRecords(source, reader, from)) {
      const read = parseRecord(reader, record);
      last = position;
      yield { position, ...read };
      brokenInARow = 'problem' in read ? brokenInARow + 1 : 0;
      if (brokenInARow === LIMITS.brokenRecordsInARow) {
        throw new InputError(
          `${withCommas(brokenInARow)} records in a row are unreadable, so reading stops.`,
          record.place,
        );
      }
    }
    if (!last) throw new InputError('The file is empty: it holds no molecule.');
  } catch (error) {
    yield { position: last ?? from, problem: problemOf(error, { source: source.name }) };
  }
}

function parseRecord(reader: RecordReader, record: RawRecord): { structure: Structure } | { problem: Problem } {
  try {
    const structure = reader.parse(record);
    structure.geometry = classifyGeometry(structure);
    if (record.guessedEncoding) {
      const message =
        'The text is not UTF-8 and was read as Windows-1252. If names look wrong, save the file as UTF-8.';
      structure.notices.push({ severity: 'warning', message });
    }
    return { structure };
  } catch (error) {
    return { problem: problemOf(error, record.place) };
  }
}
