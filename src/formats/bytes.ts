import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError, messageOf } from '../chem/problem';
import { LIMITS } from './limits';

/** Something to read, in a form that can be sent to a worker. `name` appears in messages and tells the format. */
export type Source = { name: string } & ({ path: string } | { bytes: Uint8Array });

const CHUNK_BYTES = 256 * 1024;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  ENOTDIR: 'There is no such folder. Check the path.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EBUSY: 'Another program holds the file. Close it there.',
  EROFS: 'The file system is read-only.',
  ENOSPC: 'The disk is full.',
  Z_BUF_ERROR: 'The gzip data ends early: the file is cut off.',
};

/** The error of the file system or of zlib, in a user's words. */
export function fileFault(error: unknown, source: string): InputError {
  if (error instanceof InputError) return error;
  const code = (error as NodeJS.ErrnoException).code ?? '';
  const fallback = code.startsWith('Z_') ? `The gzip data is damaged (${messageOf(error)}).` : messageOf(error);
  return new InputError(FILE_FAULTS[code] ?? fallback, { source });
}

async function* storedBytes(source: Source, start: number): AsyncGenerator<Buffer> {
  if ('path' in source) {
    yield* createReadStream(source.path, { start, highWaterMark: CHUNK_BYTES });
    return;
  }
  const all = Buffer.from(source.bytes.buffer, source.bytes.byteOffset, source.bytes.length);
  for (let at = start; at < all.length; at += CHUNK_BYTES) yield all.subarray(at, at + CHUNK_BYTES);
}

async function firstChunk(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  for await (const chunk of chunks) return chunk;
  return Buffer.alloc(0);
}

async function* unpacked(source: Source): AsyncGenerator<Buffer> {
  // A failure reaches the reader through the last stream, so the callback has nothing to do.
  const stream = pipeline(storedBytes(source, 0), createGunzip({ chunkSize: 64 * 1024 }), () => undefined);
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > LIMITS.unpackedBytes) {
      throw new InputError(`It unpacks to more than ${LIMITS.unpackedBytes / 1e9} GB. Split it.`, {
        source: source.name,
      });
    }
    yield chunk;
  }
}

type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** By the byte-order mark, or by where the zero bytes of ASCII text fall. */
function wideEncodingOf(head: Buffer): WideEncoding | undefined {
  const mark = head.subarray(0, 4).toString('hex');
  if (/^(fffe|(?!00)..00)0000/.test(mark)) return 'utf-32le';
  if (/^0000(feff|00(?!00))/.test(mark)) return 'utf-32be';
  if (/^(fffe|((?!00)..00){2})/.test(mark)) return 'utf-16le';
  if (/^(feff|(00(?!00)..){2})/.test(mark)) return 'utf-16be';
  return undefined;
}

async function* transcoded(chunks: AsyncIterable<Buffer>, encoding: WideEncoding): AsyncGenerator<Buffer> {
  if (encoding.startsWith('utf-16')) {
    const decoder = new TextDecoder(encoding);
    for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    return;
  }
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    let [text, at] = ['', 0];
    for (; at + 4 <= bytes.length; at += 4) {
      const point = encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
      text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
    }
    rest = bytes.subarray(at);
    yield Buffer.from(text);
  }
}

/** The content in an ASCII-compatible encoding, unpacked. `start` is an offset into that content. */
export async function* plainBytes(source: Source, start = 0): AsyncGenerator<Buffer> {
  try {
    const head = await firstChunk(storedBytes(source, 0));
    const packed = head[0] === 0x1f && head[1] === 0x8b;
    const encoding = wideEncodingOf(packed ? await firstChunk(unpacked(source)) : head);
    if (!packed && !encoding) {
      yield* storedBytes(source, start);
      return;
    }
    const chunks = packed ? unpacked(source) : storedBytes(source, 0);
    let toSkip = start;
    for await (const chunk of encoding ? transcoded(chunks, encoding) : chunks) {
      if (toSkip < chunk.length) yield chunk.subarray(toSkip);
      toSkip = Math.max(0, toSkip - chunk.length);
    }
  } catch (error) {
    throw fileFault(error, source.name);
  }
}
