import fc from 'fast-check';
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
  motion,
  only,
  permutation,
  read,
  water,
  xyzOf,
} from '../support';

const perceive = (atoms: Atom[], options = {}) => only(file('a.xyz', xyzOf(atoms)), options);
const chargedAtoms = (smiles: string | null) => smiles?.match(/[+-]\d?\]/g)?.length ?? 0;

const DIRECTIONS = { x: [1, 0, 0], X: [-1, 0, 0], y: [0, 1, 0], Y: [0, -1, 0], z: [0, 0, 1], Z: [0, 0, -1] };
/** A centre with linear ligands along the axes; a capital is the negative direction. */
const star = (centre: string, axes: string, ...ligand: [string, number][]): Atom[] => [
  [centre, 0, 0, 0],
  ...[...axes].flatMap((axis) =>
    ligand.map(([symbol, length]) => [symbol, ...DIRECTIONS[axis as 'x'].map((c) => c * length)] as Atom),
  ),
];
const ring = (symbol: string, count: number, radius: number): Atom[] =>
  [...Array(count).keys()].map((k) => [
    symbol,
    radius * Math.cos((2 * Math.PI * k) / count),
    radius * Math.sin((2 * Math.PI * k) / count),
    0,
  ]);
const METHYL: Atom[] = [['C', 0, 0, 0], ...ring('H', 3, 1.08)];

describe.each(cases)('$name', ({ smiles, xyz }) => {
  test('is found with and without its charge, in any atom order and frame', async () => {
    const atoms = atomsOf(xyz);
    const stated = await only(file('a.xyz', xyz));
    expect(await inchi(stated.smiles)).toBe(await inchi(smiles));
    expect(chargedAtoms(stated.smiles)).toBe(chargedAtoms(smiles));
    const property = fc.asyncProperty(permutation(atoms.length), motion, async (order, move) => {
      const found = await perceive(move(order.map((atom) => atoms[atom])));
      expect([await inchi(found.smiles), found.charge, found.chargeSource]).toEqual([
        await inchi(smiles),
        stated.charge,
        'inferred',
      ]);
      expect(chargedAtoms(found.smiles)).toBe(chargedAtoms(smiles));
    });
    await fc.assert(property, { numRuns: 4 });
  });
});

test.each<[string, Atom[], object]>([
  ['[CH3]', METHYL, { charge: 0 }],
  ['[CH3]', METHYL, { multiplicity: 2 }],
  ['[CH3+]', METHYL, {}],
  ['[CH3-]', METHYL, { charge: -1 }],
  ['[O][O]', star('O', 'x', ['O', 1.21]), { multiplicity: 3 }],
  ['O=O', star('O', 'x', ['O', 1.21]), {}],
  ['[OH2+]', water(), { charge: 1 }],
  ['[C-]#[O+]', star('C', 'x', ['O', 1.13]), {}],
  ['[C-]#N', star('C', 'x', ['N', 1.18]), {}],
  ['O=C=O', star('C', 'xX', ['O', 1.16]), {}],
  ['O=[N+]=O', star('N', 'xX', ['O', 1.12]), {}],
  ['[H][H]', star('H', 'x', ['H', 0.74]), {}],
  ['O=S(=O)=O', [['S', 0, 0, 0], ...ring('O', 3, 1.42)], {}],
  ['FB(F)F', [['B', 0, 0, 0], ...ring('F', 3, 1.31)], {}],
  ['FS(F)(F)(F)(F)F', star('S', 'xXyYzZ', ['F', 1.56]), {}],
  ['F[P-](F)(F)(F)(F)F', star('P', 'xXyYzZ', ['F', 1.6]), {}],
  ['FS(F)(F)F', star('S', 'xyzZ', ['F', 1.6]), {}],
  ['I[I-]I', star('I', 'xX', ['I', 2.93]), {}],
  ['F[Xe](F)(F)F', star('Xe', 'xXyY', ['F', 1.95]), {}],
  ['[Cl][Pt-2]([Cl])([Cl])[Cl]', star('Pt', 'xXyY', ['Cl', 2.31]), { charge: -2 }],
  [
    '[O+]#[C-]->[Cr](<-[C-]#[O+])(<-[C-]#[O+])(<-[C-]#[O+])(<-[C-]#[O+])<-[C-]#[O+]',
    star('Cr', 'xXyYzZ', ['C', 1.92], ['O', 3.06]),
    {},
  ],
  ['[O]=[U+2]=[O]', star('U', 'xX', ['O', 1.77]), { charge: 2 }],
  ['[Na]', [['Na', 0, 0, 0]], { charge: 0 }],
  ['[Cl-]->[Na+]', star('Na', 'x', ['Cl', 2.36]), {}],
  ['[Cl-].[Na+]', star('Na', 'x', ['Cl', 6]), {}],
])('finds %s', async (smiles, atoms, options) => {
  const withoutPolyhedra = (await perceive(atoms, options)).smiles!.replace(/@(OH|SP|TB)\d+/g, '');
  expect(await canonical(withoutPolyhedra)).toBe(await canonical(smiles));
});

test('numbers bonds by the higher atom, then by the lower descending', async () => {
  const { bonds } = await perceive([...ring('N', 5, 1.13)]);
  expect(bonds.map(([begin, end]) => [begin, end])).toEqual([
    [1, 0],
    [2, 1],
    [3, 2],
    [4, 3],
    [4, 0],
  ]);
});

test('ferrocene has ten bonds to iron, and the dative ones begin at carbon', async () => {
  const { bonds, dativeBonds, elements, formalCharges } = await only(file('a.xyz', example('ferrocene.xyz')));
  expect(bonds.filter((bond) => bond.slice(0, 2).includes(0))).toHaveLength(10);
  expect(dativeBonds.map((index) => elements[bonds[index][0]] + elements[bonds[index][1]])).toEqual(
    Array(8).fill('CFe'),
  );
  expect(formalCharges).toEqual(Array(21).fill(0));
});

test('the carbon of a chelating carboxylate is not bonded to the metal', async () => {
  const formate: Atom[] = [
    ['Zn', 0, 0, 0],
    ['O', 1.75, 1.09, 0],
    ['O', 1.75, -1.09, 0],
    ['C', 2.38, 0, 0],
    ['H', 3.48, 0, 0],
  ];
  const { bonds, charge } = await perceive(formate);
  expect(bonds.filter((bond) => bond.slice(0, 2).includes(0)).map(([donor]) => donor)).toEqual([1, 2]);
  expect(charge).toBe(1);
});

test('the charge of a transition-metal complex is marked as assumed', async () => {
  const complex = await perceive(star('Pt', 'xXyY', ['Cl', 2.31]));
  expect([complex.charge, complex.chargeSource, complex.multiplicitySource]).toEqual([0, 'assumed', 'assumed']);
  expect(messagesOf(complex)).toMatch(/^warning: Charge 0 is assumed/);
});

test('a large fused ring system gets a perfect Kekulé structure', async () => {
  // An armchair nanotube of 400 carbons, with hydrogens at its rims.
  const [around, rows, bond] = [10, 20, 1.42];
  const radius = (3 * bond * around) / (2 * Math.PI);
  const tube = [...Array(rows + 2).keys()].flatMap((row) =>
    [...Array(2 * around).keys()].map((k): Atom => {
      const arc = bond * (3 * (k >> 1) + (k & 1) + 1.5 * (row & 1));
      const rim = row === 0 ? 1 : row === rows + 1 ? -1 : 0;
      const turn = (arc + (rim ? (k & 1 ? 0.17 : -0.17) : 0)) / radius;
      return [rim ? 'H' : 'C', radius * Math.cos(turn), radius * Math.sin(turn), row * 1.23 + 0.29 * rim];
    }),
  );
  const { bonds, formalCharges } = await perceive(tube);
  expect(bonds.filter(([, , order]) => order === 2)).toHaveLength(around * rows);
  expect(formalCharges?.some(Boolean)).toBe(false);
});

test('the covalent factor decides whether a stretched bond is one', async () => {
  const stretched = star('Cl', 'x', ['Cl', 2.6]);
  expect((await perceive(stretched)).bonds).toHaveLength(0);
  expect((await perceive(stretched, { connectivity: 'van_der_waals' })).bonds).toHaveLength(1);
  expect((await perceive(stretched, { covalentFactor: 1.2 })).bonds).toHaveLength(0);
});

test('without a Lewis structure, features that need no bonds still work', async () => {
  const diborane: Atom[] = [
    ['B', 0.88, 0, 0],
    ['B', -0.88, 0, 0],
    ['H', 0, 0, 0.98],
    ['H', 0, 0, -0.98],
    ['H', 1.46, 1.04, 0],
    ['H', 1.46, -1.04, 0],
    ['H', -1.46, 1.04, 0],
    ['H', -1.46, -1.04, 0],
  ];
  const molecule = await perceive(diborane, { features: [CHARGE, PAULING, 'mendeleev2D-atom-hardness'] });
  expect([molecule.smiles, molecule.formalCharges, molecule.chargeSource]).toEqual([null, null, 'assumed']);
  expect(Object.keys(molecule.conformers[0].undefined)).toEqual(['mendeleev2D-atom-hardness']);
  expect(messagesOf(molecule)).toMatch(/B 0 has 5 neighbours/);
});

test.each([
  [1.39, 2.48, '3d'],
  [1.5, 3, 'flat'],
  [1, 2, 'flat'],
])('planar benzene with radii of %d and %d Å is %s', async (carbon, hydrogen, geometry) => {
  const molecule = await perceive([...ring('C', 6, carbon), ...ring('H', 6, hydrogen)]);
  expect([molecule.geometry, molecule.smiles]).toEqual([geometry, geometry === '3d' ? 'c1ccccc1' : null]);
});

test('impossibly dense frames are refused one by one', async () => {
  const dense = xyzOf(
    [...Array(1000).keys()].map((k): Atom => [
      'C',
      (k % 10) / 2,
      (Math.floor(k / 10) % 10) / 2,
      Math.floor(k / 100) / 2,
    ]),
  );
  const result = await read(file('a.xyz', dense + dense + xyzOf(water())));
  expect(result).toMatchObject({ molecules: [{ record: 3 }], problems: [{ record: 1 }, { record: 2 }] });
  expect(messagesOf(result)).toMatch(/within bonding distance/);
});

test('coordinates in bohr are named as a possible cause', async () => {
  expect(messagesOf(await perceive(water(1.81)))).toMatch(/in bohr/);
});

describe('a structure without its hydrogens', () => {
  const bare = atomsOf(example('caffeine.xyz')).filter(([symbol]) => symbol !== 'H');

  test('gets no 3D features', async () => {
    const molecule = await perceive(bare, { features: [CHARGE] });
    expect(molecule.conformers[0].atoms[CHARGE]).toEqual(bare.map(() => null));
    expect(messagesOf(molecule)).toMatch(/error: .*needs all hydrogens/);
  });

  test('gets them on request, with a warning', async () => {
    const molecule = await perceive(bare, { features: [CHARGE], allowMissingHydrogens: true });
    expect(molecule.conformers[0].undefined).toEqual({});
    expect(messagesOf(molecule)).toMatch(/warning: The structure lacks hydrogens/);
  });
});

test.each([
  { charge: 0, multiplicity: 2 },
  { charge: 1, multiplicity: 1 },
  { charge: 11 },
  { charge: 8, multiplicity: 5 },
])('%j is impossible for water', async (state) => {
  const result = await read(file('a.xyz', xyzOf(water())), state);
  expect(result.molecules).toEqual([]);
  expect(messagesOf(result)).toMatch(/^error: .*impossible/);
});
