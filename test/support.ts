import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished } from 'vitest';
import { loadRdkit } from '../src/chem/rdkit';
import { type FeaturizeOptions, type Input, featurize } from '../src/index';

fc.configureGlobal({ seed: 20_240_607, numRuns: 60 });

export const CHARGE = 'kallisto3D-atom-partial_charge';
export const PAULING = 'mendeleev2D-atom-en_pauling';

export const examplePath = (name: string) => join(import.meta.dirname, '..', 'examples', name);
export const example = (name: string) => readFileSync(examplePath(name), 'utf8');

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'atomlens tëst '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export type Atom = [string, number, number, number];
export const atomLines = (atoms: Atom[]) =>
  atoms.map(([symbol, ...xyz]) => `${symbol} ${xyz.map((x) => x.toFixed(8)).join(' ')}\n`).join('');
export const xyzOf = (atoms: Atom[], comment = '') => `${atoms.length}\n${comment}\n${atomLines(atoms)}`;
export const atomsOf = (xyz: string) =>
  xyz
    .trim()
    .split('\n')
    .slice(2)
    .map(
      (line) =>
        line
          .trim()
          .split(/\s+/)
          .map((word, i) => (i ? Number(word) : word)) as Atom,
    );

export const water = (length = 0.96): Atom[] => [
  ['O', 0, 0, 0.1],
  ['H', length, 0, 0.1],
  ['H', -0.25 * length, 0.968 * length, 0.1],
];
export const AMMONIA: Atom[] = [
  ['N', 0, 0, 0.11],
  ['H', 0.94, 0, -0.27],
  ['H', -0.47, 0.81, -0.27],
  ['H', -0.47, -0.81, -0.27],
];

/** A V2000 record. Bonds count atoms from 1, as the format does. */
export function molOf(
  atoms: Atom[],
  bonds: number[][],
  { title = '', dimension = '3D', properties = '', fields = '' } = {},
) {
  const int = (value: number) => String(value).padStart(3);
  const atomBlock = atoms.map(
    ([symbol, ...xyz]) =>
      `${xyz.map((x) => x.toFixed(4).padStart(10)).join('')} ${symbol.padEnd(3)} 0  0  0  0  0  0\n`,
  );
  const counts = `${int(atoms.length)}${int(bonds.length)}  0  0  0  0  0  0  0  0999 V2000`;
  const bondBlock = bonds.map((bond) => `${bond.map(int).join('')}\n`);
  return `${title}\n  test              ${dimension}\n\n${counts}\n${atomBlock.join('')}${bondBlock.join('')}${properties}M  END\n${fields}$$$$\n`;
}
export const WATER_BONDS = [
  [1, 2, 1],
  [1, 3, 1],
];

export const file = (name: string, content: string | Uint8Array): Input => ({ name, content });
export const read = (input: Input | Input[], options: Partial<FeaturizeOptions> = {}) =>
  featurize(input, { features: [], ...options });

/** The one molecule of an input that has no unreadable record. */
export async function only(input: Input, options: Partial<FeaturizeOptions> = {}) {
  const { molecules, problems } = await read(input, options);
  expect(problems).toEqual([]);
  expect(molecules).toHaveLength(1);
  return molecules[0];
}

export const messagesOf = ({ problems }: { problems: { severity: string; message: string }[] }) =>
  problems.map(({ severity, message }) => `${severity}: ${message}`).join('\n');

export async function canonical(smiles: string) {
  return (await loadRdkit()).with(smiles, (molecule) => molecule.get_smiles(), { removeHs: true });
}

/** The same for all resonance forms. */
export async function inchi(smiles: string | null) {
  return (await loadRdkit()).with(smiles ?? '', (molecule) => molecule.get_inchi());
}

export function expectClose(actual: unknown, expected: unknown, tolerance: number, label = '') {
  if (Array.isArray(expected)) {
    expect(actual, label).toHaveLength(expected.length);
    expected.forEach((item, i) => expectClose((actual as unknown[])[i], item, tolerance, `${label}[${i}]`));
  } else if (typeof expected === 'number' && typeof actual === 'number') {
    expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
  } else {
    expect(actual, label).toEqual(expected);
  }
}

const angle = fc.integer({ min: 0, max: 6283 }).map((value) => value / 1000);
const shift = fc.integer({ min: -50, max: 50 });

/** A rigid motion of a structure. */
export const motion = fc.tuple(angle, angle, angle, shift).map(
  ([a, b, c, offset]) =>
    (atoms: Atom[]) =>
      atoms.map(([symbol, ...position]): Atom => {
        [a, b, c].forEach((turn, axis) => {
          const [u, v] = [position[axis], position[(axis + 1) % 3]];
          position[axis] = u * Math.cos(turn) - v * Math.sin(turn);
          position[(axis + 1) % 3] = u * Math.sin(turn) + v * Math.cos(turn);
        });
        return [symbol, position[0] + offset, position[1] - offset, position[2]];
      }),
);

export const permutation = (length: number) => fc.shuffledSubarray([...Array(length).keys()], { minLength: length });
