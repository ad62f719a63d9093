import { describe, expect, test } from 'vitest';
import { cases } from '../data/hard-structures.json';
import {
  type Atom,
  CHARGE,
  PAULING,
  atomsOf,
  canonical,
  example,
  file,
  inchi,
  messagesOf,
  molOf,
  only,
  read,
  xyzOf,
} from '../support';

const distance = (a: number[], b: number[]) => Math.hypot(...a.map((x, k) => x - b[k]));

describe('generating 3D', () => {
  test('is needed for 3D features, but not for 2D ones', async () => {
    const molecule = await only({ smiles: 'CCO' }, { features: [CHARGE, PAULING] });
    expect(molecule.conformers[0].atoms).toEqual({ [CHARGE]: [null, null, null], [PAULING]: [2.55, 2.55, 3.44] });
    expect(messagesOf(molecule)).toMatch(/error: .*--embed/);
  });

  test.each([
    'C[C@H](N)C(=O)O',
    'C[C@@H](N)C(=O)O',
    'C/C=C/Cl',
    'C/C=C\\Cl',
    '[2H][C@](F)(Cl)Br',
    '[H]O[C@@H]1CCCC[C@H]1[NH3+]',
    'C[S@](=O)CC',
    'O',
  ])('keeps the stereo and the atom order of %s', async (smiles) => {
    const [flat, built] = [await only({ smiles }), await only({ smiles }, { embed: true })];
    expect(built.elements.slice(0, flat.elements.length)).toEqual(flat.elements);
    expect(built.smiles).toBe(await canonical(smiles));
    const coordinates = built.conformers[0].coordinates!;
    const again = await only(file('a.xyz', xyzOf(coordinates.map((xyz, i) => [built.elements[i], ...xyz] as Atom))));
    expect(again.bonds.map(([a, b]) => [a, b].sort().join()).sort()).toEqual(
      built.bonds.map(([a, b]) => [a, b].sort().join()).sort(),
    );
  });

  test("reaches MMFF94's minimum: water has its reference bond length of 0.969 Å", async () => {
    const [oxygen, hydrogen] = (await only({ smiles: 'O' }, { embed: true })).conformers[0].coordinates!;
    expect(distance(oxygen, hydrogen)).toBeCloseTo(0.969, 3);
  });

  test('depends on the seed, and not on the molecules before', async () => {
    const build = async (smiles: string, seed: number) =>
      (await only({ smiles }, { embed: true, seed })).conformers[0].coordinates;
    await build('N1CC(OC)C1', 7);
    const first = await build('COC1CNC1', 5);
    expect(await build('COC1CNC1', 6)).not.toEqual(first);
    expect(await build('COC1CNC1', 5)).toEqual(first);
  });

  test('says so when it had to choose a stereoisomer', async () => {
    const warned = async (smiles: string) =>
      /not fully specified/.test(messagesOf(await only({ smiles }, { embed: true })));
    expect(await Promise.all(['CC(N)O', 'CC=CC', 'C[C@H](N)O', 'CC(C)O'].map(warned))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test('reads the wedge of a drawing', async () => {
    const atoms: Atom[] = [
      ['C', 0, 0, 0],
      ['F', 0, 1.5, 0],
      ['Cl', 1.3, -0.75, 0],
      ['Br', -1.3, -0.75, 0],
    ];
    // Seen from above, Br, Cl and F run anticlockwise; with F raised, the hydrogen points away: S.
    const drawing = file(
      'a.mol',
      molOf(
        atoms,
        [
          [1, 2, 1, 1],
          [1, 3, 1, 0],
          [1, 4, 1, 0],
        ],
        { dimension: '2D' },
      ),
    );
    expect(await only(drawing, { embed: true })).toMatchObject({
      smiles: await canonical('[H][C@@](Br)(Cl)F'),
      geometry: 'generated',
    });
  });

  test('sets the ions of a salt apart, and says so', async () => {
    const salt = await only({ smiles: 'C[NH3+].[Cl-]' }, { embed: true });
    const points = salt.conformers[0].coordinates!;
    expect(
      Math.min(...points.filter((_, i) => i !== 2).map((point) => distance(point, points[2]))),
    ).toBeGreaterThanOrEqual(4);
    expect(messagesOf(salt)).toMatch(/warning: The 2 fragments/);
  });

  test('is refused for a metal complex, which keeps its 2D features', async () => {
    const complex = await only({ smiles: 'N->[Pt](<-N)(Cl)Cl' }, { embed: true, features: [PAULING] });
    expect(messagesOf(complex)).toMatch(/error: .*no parameters for bonds to Pt/);
    expect(complex.conformers[0].undefined).toEqual({});
  });
});

describe('an attached SMILES', () => {
  test.each(cases)('defines the bonds of $name in the atom order of the file', async ({ smiles, xyz }) => {
    const atoms = atomsOf(xyz).reverse();
    const molecule = await only(file('a.xyz', xyzOf(atoms)), { attachSmiles: smiles });
    expect(molecule.elements).toEqual(atoms.map(([symbol]) => symbol));
    expect([await inchi(molecule.smiles), molecule.bondSource, messagesOf(molecule)]).toEqual([
      await inchi(smiles),
      'attached SMILES',
      '',
    ]);
    for (const [begin, end] of molecule.bonds)
      expect(distance(atoms[begin].slice(1) as number[], atoms[end].slice(1) as number[])).toBeLessThan(2);
  });

  test('can set the atom order, and the values move with their atoms', async () => {
    const input = file('a.xyz', cases[0].xyz);
    const plain = (await only(input, { features: [CHARGE] })).conformers[0].atoms[CHARGE];
    const moved = await only(input, {
      features: [CHARGE],
      attachSmiles: '[NH3+][C@@H](C)C([O-])=O',
      atomOrder: 'smiles',
    });
    expect(moved.elements.join('')).toBe('NCCCOOHHHHHHH');
    [2, 1, 0, 3].forEach((atom, i) =>
      expect(moved.conformers[0].atoms[CHARGE][i]).toBeCloseTo(plain[atom] as number, 10),
    );
  });

  test('may draw the bonds of a metal differently', async () => {
    const molecule = await only(file('a.xyz', example('ferrocene.xyz')), {
      attachSmiles: '[Fe+2].[cH-]1cccc1.[cH-]1cccc1',
    });
    expect([molecule.bonds.length, molecule.formalCharges?.[0]]).toEqual([20, 2]);
  });

  test('of the other enantiomer gets a warning', async () => {
    expect(messagesOf(await only(file('a.xyz', cases[0].xyz), { attachSmiles: 'C[C@@H]([NH3+])C(=O)[O-]' }))).toMatch(
      /another stereoisomer/,
    );
  });

  test.each([
    ['CCO', /is C2H6O, but the structure is C3H7NO2/],
    ['CC(N)C(=O)O', /connected differently/],
    ['C(', /cannot be read/],
  ])('%s is refused', async (attachSmiles, message) => {
    expect(messagesOf(await read(file('a.xyz', cases[0].xyz), { attachSmiles }))).toMatch(message);
  });
});
