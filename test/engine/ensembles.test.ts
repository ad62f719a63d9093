import { describe, expect, test } from 'vitest';
import { checkpointBefore, indexFile, openMolecule } from '../../src/engine/browse';
import { cases } from '../data/hard-structures.json';
import { AMMONIA, type Atom, atomsOf, expectClose, file, messagesOf, only, read, water, xyzOf } from '../support';

/** RT ln 2 at 298.15 K in kJ/mol: each step up halves the population. */
const HALVING = 8.314462618e-3 * 298.15 * Math.LN2;

/** Frames of water whose oxygen carries a value in the column `v`, and a tag. */
const frames = (...list: [energy: string, value: number | string][]) =>
  file(
    'a.xyz',
    list
      .map(([energy, value], i) => {
        const lines = water(0.95 + i / 100).map((atom) => `${atom.join(' ')} ${value} t${i}\n`);
        return `3\nProperties=species:S:1:pos:R:3:v:R:1:tag:S:1 ${energy && `energy=${energy}`}\n${lines.join('')}`;
      })
      .join(''),
  );
const step = (k: number) => `${k * HALVING - 100} kJ/mol`;
const LADDER = frames([step(1), 14], [step(0), 7], [step(2), 28]);
const atOxygen = (tables: { atoms: Record<string, unknown[]> }) =>
  Object.fromEntries(
    Object.entries(tables.atoms).map(([name, values]) => [name.replace('__file-atom-', ' '), values[0]]),
  );
const sizes = async (text: string, options = {}) =>
  (await read(file('a.xyz', text), options)).molecules.map(({ conformers }) => conformers.length);

describe('grouping', () => {
  const [bound, apart] = [xyzOf(water()), xyzOf([...water().slice(0, 2), ['H', 0, 3, 1]])];

  test('consecutive records with the same atoms, bonds and charge are conformers', async () => {
    expect(await sizes(bound + bound + xyzOf(AMMONIA) + bound + apart + xyzOf(water(), 'charge=1'))).toEqual([
      2, 1, 1, 1, 1,
    ]);
  });

  test('can be forced either way', async () => {
    expect(await sizes(bound + bound, { group: 'separate' })).toEqual([1, 1]);
    expect(messagesOf(await only(file('a.xyz', bound + bound + apart), { group: 'conformers' }))).toMatch(
      /differ in records 3/,
    );
    expect(await sizes(bound + xyzOf(AMMONIA), { group: 'conformers' })).toEqual([1, 1]);
  });

  test('warns of a mirror image among the conformers', async () => {
    const atoms = atomsOf(cases[0].xyz);
    const mirrored = atoms.map(([symbol, x, y, z]): Atom => [symbol, -x, y, z]);
    expect(messagesOf(await only(file('a.xyz', xyzOf(atoms) + xyzOf(atoms) + xyzOf(mirrored))))).toMatch(
      /Records 3 are stereoisomers/,
    );
  });

  test('a run too long to hold is cut, and never averaged in part', async () => {
    const { molecules } = await read(file('a.xyz', xyzOf(water(), '1 eV').repeat(20_003)), { reduce: true });
    expect(
      molecules.map(({ conformers, reduced }) => [
        conformers[0].index,
        conformers.length,
        conformers[0].weight,
        reduced,
      ]),
    ).toEqual([
      [0, 20_000, null, undefined],
      [20_000, 3, null, undefined],
    ]);
    expect(messagesOf(molecules[1])).toMatch(/error: Nothing was reduced/);
  });
});

describe('energies', () => {
  const weights = async (input = LADDER, options = {}) =>
    (await only(input, options)).conformers.map(({ weight }) => weight);
  const ambiguous = file('a.xyz', xyzOf(water(), 'w\tEnergy: 0.0') + xyzOf(water(), `w\tEnergy: ${HALVING}`));

  test('give Boltzmann weights at the chosen temperature', async () => {
    expectClose(await weights(), [2 / 7, 4 / 7, 1 / 7], 1e-9);
    expectClose(await weights(LADDER, { temperature: 298.15 / 2 }), [4 / 21, 16 / 21, 1 / 21], 1e-9);
  });

  test('without a unit weigh nothing until it is set', async () => {
    expect(await weights(ambiguous)).toEqual([null, null]);
    expect(messagesOf(await only(ambiguous, { energyWindow: '1 kJ/mol' }))).toMatch(
      /without a unit[^]*error: The energy window was not applied/,
    );
    expectClose(await weights(ambiguous, { energyUnit: 'kJ/mol' }), [2 / 3, 1 / 3], 1e-9);
  });

  test('can be attached for each state, one for each conformer', async () => {
    const energies = { n: ['1 kcal/mol', '1 kcal/mol'], 'n+1': ['1 Eh', '1 eV'] };
    const { conformers } = await only(ambiguous, { energies });
    expectClose(
      conformers.flatMap((each) => [each.energies.n, each.energies['n+1'], each.weight]),
      [4.184, 2625.49964, 0.5, 4.184, 96.48533, 0.5],
      1e-5,
    );
    const mismatched = await only(LADDER, { energies });
    expect(messagesOf(mismatched)).toMatch(/error: .*2 given for 3 conformers/);
    expect(mismatched.conformers[0].weight).toBeNull();
    await expect(read([LADDER, LADDER], { energies })).rejects.toThrow(/one molecule only/);
  });

  test('prune by a window, and the rest is weighted anew', async () => {
    const molecule = await only(LADDER, { energyWindow: '0.5 kcal/mol' });
    expect([molecule.prunedConformers, molecule.conformers.map(({ index }) => index)]).toEqual([[2], [0, 1]]);
    expectClose(
      molecule.conformers.map(({ weight }) => weight),
      [1 / 3, 2 / 3],
      1e-9,
    );
  });
});

describe('reduction', () => {
  const reduce = async (input = LADDER, options = {}) => only(input, { reduce: true, ...options });
  const near = (value: number) => expect.closeTo(value, 8);

  test('gives six columns for a number, and two for text', async () => {
    expect(atOxygen((await reduce()).reduced!)).toEqual({
      'MEAN v': near(49 / 3),
      'MIN v': 7,
      'MAX v': 28,
      'LOWEST_ENERGY v': 7,
      'LOWEST_ENERGY tag': 't1',
      'HIGHEST_ENERGY v': 28,
      'HIGHEST_ENERGY tag': 't2',
      'BOLTZMANN v': near(12),
    });
  });

  test('gives every conformer of a tie', async () => {
    const molecule = await reduce(frames([step(0), 1], [step(1), 2], [step(0), 3]));
    expect(molecule.reduced).toMatchObject({
      lowestEnergyConformer: 0,
      highestEnergyConformer: 1,
      ties: [{ lowestEnergyConformer: 2, highestEnergyConformer: null }],
    });
    expect(atOxygen(molecule.reduced!.ties[0])).toEqual({ 'LOWEST_ENERGY v': 3, 'LOWEST_ENERGY tag': 't2' });
    expect(messagesOf(molecule)).toMatch(/0, 2 share the lowest/);
  });

  test('skips an undefined value, and does not count it as zero', async () => {
    const molecule = await reduce(frames([step(0), 'nan'], [step(1), 3], [step(2), 6]));
    expect(atOxygen(molecule.reduced!)).toMatchObject({
      'MEAN v': 4.5,
      'BOLTZMANN v': near(4),
      'LOWEST_ENERGY v': null,
    });
    expect(messagesOf(molecule)).toMatch(/undefined in some conformers/);
  });

  test('leaves out a conformer without an energy, or else all that rests on energies', async () => {
    const gapped = frames([step(0), 3], ['', 90], [step(1), 6]);
    expect(atOxygen((await reduce(gapped)).reduced!)).toMatchObject({ 'MAX v': 6, 'BOLTZMANN v': near(4) });
    expect(atOxygen((await reduce(gapped, { keepInvalid: true })).reduced!)).toMatchObject({
      'MAX v': 90,
      'BOLTZMANN v': null,
      'LOWEST_ENERGY v': null,
    });
  });
});

test('any molecule of an indexed file is found by its number or a line, from a nearby checkpoint', async () => {
  const text = [...Array(3000).keys()].map((i) => xyzOf(i % 2 ? AMMONIA : water(), `mölecule ${i}`).repeat(2)).join('');
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le')]) {
    const source = { name: 'a.xyz', bytes };
    const { molecules, checkpoints } = await indexFile(source, {}, () => undefined);
    expect(molecules).toBe(3000);
    for (const target of [{ index: 2501 }, { line: 1250 * 22 + 20 }]) {
      const from = checkpointBefore(checkpoints, target);
      expect(from.index).toBeGreaterThan(2000);
      const { index, molecule } = await openMolecule({ source, settings: {}, target, from });
      expect([index, molecule?.name, molecule?.place.record, molecule?.conformers.length]).toEqual([
        2501,
        'mölecule 2501',
        5003,
        2,
      ]);
    }
  }
});
