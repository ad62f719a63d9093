import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../scripts/lib/paths.mjs';
import { FIRST_CHECKPOINT, openMolecule } from '../src/engine/browse';
import { ms, printTable, timed } from './measure';

const FILE_BYTES = 1e9;

export async function benchLargeFile(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'atomlens-bench-'));
  try {
    const path = join(folder, 'large.sdf');
    const block = readFileSync(join(ROOT, 'examples', 'ibuprofen-conformers.sdf'), 'utf8').repeat(1000);
    for (let size = 0; size < FILE_BYTES; size += block.length) appendFileSync(path, block);
    const request = {
      source: { name: path, path },
      settings: {},
      target: { index: 0 },
      from: FIRST_CHECKPOINT,
      glance: true,
    };
    const { first, result } = await timed(() => openMolecule(request));
    printTable('Reading the first structure of a 1 GB SD file, as the editor does:', [
      ['Structure', 'Time'],
      [result.molecule?.name ?? 'none', ms(first)],
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
