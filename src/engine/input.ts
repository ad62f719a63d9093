import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { type Source, fileFault } from '../formats/bytes';

/** Readers go back to the start of a file, so a pipe, which cannot, is read whole first. */
export async function sourceOfPath(path: string): Promise<Source> {
  const info = await stat(path).catch(() => undefined);
  if (!info?.isFIFO() && !info?.isSocket()) return { name: path, path };
  try {
    return { name: path, bytes: await buffer(createReadStream(path)) };
  } catch (error) {
    throw fileFault(error, path);
  }
}
