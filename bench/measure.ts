import type { Molecule } from '../src/chem/molecule';
import { assembleMolecule } from '../src/engine/assemble';
import { readGroups } from '../src/engine/grouping';

const WARM_UP_MILLISECONDS = 500;
const REPEATS = 3;

/** The first run, and like the peers' the best of a few, once the JIT compiler has had its turn. */
export async function timed<Result>(
  work: () => Result | Promise<Result>,
): Promise<{ first: number; best: number; result: Result }> {
  const once = async (): Promise<[number, Result]> => {
    const start = performance.now();
    const result = await work();
    return [performance.now() - start, result];
  };
  const [first, result] = await once();
  for (let spent = first; spent < WARM_UP_MILLISECONDS;) spent += (await once())[0];
  let best = Infinity;
  for (let repeat = 0; repeat < REPEATS; repeat++) best = Math.min(best, (await once())[0]);
  return { first, best, result };
}

export async function readMolecules(xyz: string): Promise<Molecule[]> {
  const molecules: Molecule[] = [];
  for await (const group of readGroups({ name: 'bench.xyz', bytes: Buffer.from(xyz) }, { group: 'separate' })) {
    molecules.push(await assembleMolecule(group, {}));
  }
  return molecules;
}

export function printTable(title: string, rows: readonly string[][]): void {
  const lines = [rows[0], rows[0].map(() => '---'), ...rows.slice(1)].map((row) => `| ${row.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}

export const ms = (milliseconds: number): string => `${Number(milliseconds.toPrecision(3))} ms`;
