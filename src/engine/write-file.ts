import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../chem/problem';
import { fileFault } from '../formats/bytes';

export async function refuseOverwritingInput(output: string, inputs: readonly string[]): Promise<void> {
  const identify = (path: string): Promise<string | undefined> =>
    stat(path, { bigint: true }).then(
      async ({ dev, ino }) => (ino ? `${dev} ${ino}` : realpath(path)),
      () => undefined,
    );
  const [target, ...sources] = await Promise.all([output, ...inputs].map(identify));
  if (target && sources.includes(target))
    throw new InputError('This is an input file. Write to another.', { source: output });
}

/**
 * Has `write` fill a file beside `path`, and puts it in place only once it is whole, so that a failure or a
 * cancellation leaves what was there. An empty result replaces nothing.
 */
export async function replaceFile<Result>(
  path: string,
  write: (temporary: string) => Promise<Result>,
): Promise<Result> {
  const existing = await stat(path).catch(() => undefined);
  const target = existing?.isFile() ? await realpath(path) : path;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomUUID().slice(0, 8)}.partial`);
  try {
    // A device or a pipe cannot be replaced, and a folder fails with the right message.
    if (existing && !existing.isFile()) return await write(path);
    const result = await write(temporary);
    if ((await stat(temporary)).size) await rename(temporary, target);
    return result;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileFault(error, path) : error;
  } finally {
    await rm(temporary, { force: true }).catch(() => undefined);
  }
}

export async function writeText(path: string, text: AsyncIterable<string>): Promise<void> {
  await pipeline(text, createWriteStream(path));
}
