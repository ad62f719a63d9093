// What holds for every family.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../src/engine/catalogue';
import { FAMILIES } from '../../src/features/families';
import { listFeatures } from '../../src/index';
import { structures } from '../data/peer-values.json';
import { type Atom, atomsOf, expectClose, file, motion, only, permutation, xyzOf } from '../support';

const ATOMS = atomsOf(structures[0].xyz);
/** Of the largest value of a column: the error of a grid that does not turn with the molecule. */
const GRID_ERROR = 0.02;

async function compute(atoms: Atom[], features: string[]) {
  const molecule = await only(file('a.xyz', xyzOf(atoms)), { features });
  expect(molecule.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return molecule.conformers[0];
}

describe.each(FAMILIES.map((family) => [family.title, family] as const))('%s', (_, family) => {
  const names = CATALOGUE.filter((feature) => feature.family === family).map(({ name }) => name);
  const infos = listFeatures().filter(({ name }) => names.includes(name));

  test('gives values of the declared type, and a reason for each null', async () => {
    for (const atoms of [
      ATOMS,
      [['Ar', 0, 0, 0]],
      [
        ['Og', 0, 0, 0],
        ['He', 0, 0, 9],
      ],
    ] as Atom[][]) {
      const result = await compute(atoms, names);
      for (const { name, type, components } of infos) {
        const explained = (result.undefined[name] ?? []).flatMap(({ indices }) => indices);
        expect(result.atoms[name]).toHaveLength(atoms.length);
        result.atoms[name].forEach((value, atom) => {
          expect(value === null, name).toBe(explained.includes(atom));
          if (value === null) return;
          if (type === 'vector') expect((value as number[]).filter(Number.isFinite)).toHaveLength(components!.length);
          else if (type === 'number') expect(Number.isFinite(value), name).toBe(true);
          else expect(typeof value, name).toBe(type === 'text' ? 'string' : type);
        });
      }
    }
  });

  test('gives a feature alone as it does among all', async () => {
    const all = await compute(ATOMS, names);
    for (const name of names) expect((await compute(ATOMS, [name])).atoms).toEqual({ [name]: all.atoms[name] });
  });

  test('follows a permutation of the atoms', async () => {
    const before = await compute(ATOMS, names);
    const property = fc.asyncProperty(permutation(ATOMS.length), async (order) => {
      const after = await compute(
        order.map((atom) => ATOMS[atom]),
        names,
      );
      for (const name of names)
        expectClose(
          after.atoms[name],
          order.map((atom) => before.atoms[name][atom]),
          1e-9,
          name,
        );
    });
    await fc.assert(property, { numRuns: 3 });
  });

  test('keeps its scalars when the molecule moves', async () => {
    const scalars = infos.filter(({ type }) => type === 'number').map(({ name }) => name);
    const before = await compute(ATOMS, scalars);
    const property = fc.asyncProperty(motion, async (move) => {
      const after = await compute(move(ATOMS), scalars);
      for (const name of scalars) {
        const largest = Math.max(...before.atoms[name].map((value) => Math.abs(Number(value))));
        expectClose(
          after.atoms[name],
          before.atoms[name],
          largest * (name.startsWith('morfeus') ? GRID_ERROR : 1e-6),
          name,
        );
      }
    });
    await fc.assert(property, { numRuns: 3 });
  });
});

test('names and indices are unique, and every feature says what it means', () => {
  const features = listFeatures();
  expect(new Set(features.map(({ name }) => name)).size).toBe(features.length);
  expect(new Set(features.map(({ title }) => title)).size).toBe(features.length);
  expect(new Set(features.map(({ index, name }) => index ?? name)).size).toBe(features.length);
  for (const { meaning } of features) expect(meaning).toMatch(/^[A-Z].+\.$/);
});
