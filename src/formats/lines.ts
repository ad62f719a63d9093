import { isUtf8 } from 'node:buffer';
import { InputError } from '../chem/problem';
import { type Source, plainBytes } from './bytes';
import { LIMITS, withCommas } from './limits';

/** Where a line starts: its offset in the plain content, and its number from 1. */
export interface LinePosition {
  offset: number;
  line: number;
}

export interface LineBatch {
  texts: string[];
  offsets: number[];
  firstLine: number;
  /** The numbers of the lines that are not UTF-8. */
  guessed: Set<number>;
  /** The file ends within the last line. */
  unterminated: boolean;
}

// Text-mode writing of CR LF on Windows gives CR CR LF.
const LINE_END = /\r{0,2}\n|\r/g;
const NOT_PLAIN_ASCII = /[^\t -~]/;
/** Windows-1252 differs from Latin-1 at 0x80 to 0x9F. Some versions of Node's TextDecoder ignore that. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** UTF-8 where the bytes allow it, else Windows-1252. Only names and comments can depend on that guess. */
function decode(raw: string, source: Source, line: number, guessed: Set<number>): string {
  if (!NOT_PLAIN_ASCII.test(raw)) return raw;
  if (raw.includes('\0')) throw notText(source, line);
  const bytes = Buffer.from(raw, 'latin1');
  if (!isUtf8(bytes)) guessed.add(line);
  const text = !guessed.has(line)
    ? bytes.toString()
    : raw.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
  // Joined files have a byte-order mark at each seam, and DOS programs end a file with Ctrl+Z.
  return text.replace(/^(\uFEFF|ï»¿)+/, '').replaceAll('\x1a', '');
}

function notText(source: Source, line: number): InputError {
  const cause = 'This is binary data, not text. Of the compressed formats, only gzip is read.';
  return new InputError(cause, { source: source.name, line });
}

export async function* readLines(
  source: Source,
  from: LinePosition = { offset: 0, line: 1 },
): AsyncGenerator<LineBatch> {
  let { offset, line } = from;
  // One character for each byte, so that indices are offsets.
  let pending = '';

  function* split(atEnd: boolean): Generator<LineBatch> {
    const batch: LineBatch = { texts: [], offsets: [], firstLine: line, guessed: new Set(), unterminated: false };
    let start = 0;
    const take = (end: number): void => {
      checkLength(end - start);
      batch.texts.push(decode(pending.slice(start, end), source, line++, batch.guessed));
      batch.offsets.push(offset + start);
    };
    try {
      LINE_END.lastIndex = 0;
      for (let end = LINE_END.exec(pending); end; end = LINE_END.exec(pending)) {
        const mayContinue = !atEnd && end[0] === '\r' && end.index >= pending.length - 2;
        if (mayContinue) break;
        take(end.index);
        start = LINE_END.lastIndex;
      }
      if (pending.includes('\0', start)) throw notText(source, line);
      checkLength(pending.length - start);
      batch.unterminated = atEnd && start < pending.length;
      if (batch.unterminated) take(pending.length);
    } finally {
      // The lines before a fault still count.
      yield batch;
    }
    pending = pending.slice(start);
    offset += start;
  }

  function checkLength(length: number): void {
    if (length <= LIMITS.lineBytes) return;
    const cause = `The line is longer than ${withCommas(LIMITS.lineBytes)} bytes, which is the limit.`;
    throw new InputError(cause, { source: source.name, line });
  }

  for await (const chunk of plainBytes(source, offset)) {
    pending += chunk.toString('latin1');
    yield* split(false);
  }
  yield* split(true);
}

export async function firstLines(source: Source, count: number): Promise<string[]> {
  const lines: string[] = [];
  for await (const { texts } of readLines(source)) {
    lines.push(...texts.slice(0, count - lines.length));
    if (lines.length === count) break;
  }
  return lines;
}
