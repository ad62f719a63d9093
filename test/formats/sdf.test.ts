import { expect, test } from 'vitest';
import {
  AMMONIA,
  type Atom,
  CHARGE,
  WATER_BONDS,
  canonical,
  file,
  messagesOf,
  molOf,
  only,
  read,
  water,
} from '../support';

const CLEAN = molOf(water(), WATER_BONDS, { title: 'water' });
const sdf = (text: string) => file('a.sdf', text);
const circle = (symbols: string[]): Atom[] =>
  symbols.map((symbol, k) => [
    symbol,
    1.5 * Math.cos((2 * Math.PI * k) / symbols.length),
    1.5 * Math.sin((2 * Math.PI * k) / symbols.length),
    0,
  ]);
const aromaticRing = (symbols: string) =>
  molOf(
    circle([...symbols]),
    [...symbols].map((_, k) => [k + 1, ((k + 1) % symbols.length) + 1, 4]),
    { dimension: '2D' },
  );
const pair = (a: string, b: string, type: number, properties = '') =>
  molOf(circle([a, b]), [[1, 2, type]], { dimension: '2D', properties });
const v3000 = (...lines: string[]) =>
  `\n\n\n  0  0  0     0  0            999 V3000\n${['BEGIN CTAB', ...lines, 'END CTAB'].map((line) => `M  V30 ${line}\n`).join('')}M  END\n`;

test.each(
  Object.entries({
    'no terminator': CLEAN.replace('$$$$\n', ''),
    'blank lines around': `\n\n${CLEAN}\n\n`,
    'its title line lost': CLEAN.replace('water\n', ''),
    'spaces collapsed': CLEAN.replace(/ +/g, ' '),
    'no version': CLEAN.replace('  0  0  0  0  0  0  0  0999 V2000', ''),
    V3000: v3000(
      'COUNTS 3 2 0 0 0',
      'BEGIN ATOM',
      '7 O 0 0 0.1 0',
      '8 H 0.96 0 0.-',
      '1 0',
      '9 H -0.24 0.9293 0.1 0',
      'END ATOM',
      'BEGIN BOND',
      '1 1 7 8',
      '2 1 7 9',
      'END BOND',
    ),
  }),
)('a record with %s gives the same numbers', async (_, text) => {
  const [clean, other] = await Promise.all([CLEAN, text].map((each) => only(sdf(each), { features: [CHARGE] })));
  expect([other.bonds, other.conformers[0].atoms]).toEqual([clean.bonds, clean.conformers[0].atoms]);
});

test.each([
  ['C[O-]', -1, 1, pair('C', 'O', 1, 'M  CHG  1   2  -1\n')],
  ['C[NH3+]', 1, 1, pair('C', 'N', 1).replace('N   0  0', 'N   0  3')],
  ['C[O]', 0, 2, pair('C', 'O', 1, 'M  RAD  1   2   2\n')],
  ['C[O]', 0, 2, pair('C', 'O', 1).replace('O   0  0  0  0  0  0', 'O   0  0  0  0  0  1')],
  ['[CH]Cl', 0, 1, pair('C', 'Cl', 1, 'M  RAD  1   1   1\n')],
  ['[CH]Cl', 0, 3, pair('C', 'Cl', 1, 'M  RAD  1   1   3\n')],
  ['[13CH3]O', 0, 1, pair('C', 'O', 1, 'M  ISO  1   1  13\n')],
  ['[13CH3]O', 0, 1, pair('C', 'O', 1).replace('C   0', 'C   1')],
  ['[2H]O', 0, 1, pair('D', 'O', 1)],
  ['[NH3]->[Pt]', 0, 1, pair('N', 'Pt', 9)],
  ['c1ccncc1', 0, 1, aromaticRing('CCCNCC')],
  ['c1cc[nH]c1', 0, 1, aromaticRing('CCCNC')],
  ['c1ccsc1', 0, 1, aromaticRing('CCCSC')],
  ['[15NH4+]', 1, 1, v3000('COUNTS 1 0 0 0 0', 'BEGIN ATOM', '1 N 0 0 0 0 CHG=1 MASS=15', 'END ATOM')],
])('reads %s with charge %i and multiplicity %i', async (smiles, charge, multiplicity, text) => {
  expect(await only(sdf(text))).toMatchObject({ smiles: await canonical(smiles), charge, multiplicity });
});

test('a bond to a whole ligand becomes a dative bond from each of its atoms', async () => {
  const atoms = ['1 C 0 0 0 0', '2 C 1.5 0 0 0', '3 * 0.75 0 0 0', '4 Pt 0.75 2 0 0'];
  const molecule = await only(
    sdf(
      v3000(
        'COUNTS 4 2 0 0 0',
        'BEGIN ATOM',
        ...atoms,
        'END ATOM',
        'BEGIN BOND',
        '1 2 1 2',
        '2 9 3 4 ENDPTS=(2 1 2) ATTACH=ALL',
        'END BOND',
      ),
    ),
  );
  expect(molecule).toMatchObject({
    elements: ['C', 'C', 'Pt'],
    bonds: [
      [0, 1, 2],
      [0, 2, 1],
      [1, 2, 1],
    ],
    dativeBonds: [1, 2],
  });
});

test('fields are kept, and atom lists become columns', async () => {
  const fields =
    '> <note>  (1)\ntwo\nlines\n\n> <atom.dprop.q>\n-0.8 0.4\nn/a\n\n> <atom.prop.kind>\n[?] a ? c\n\n> <atom.iprop.short>\n1 2\n\n> <__proto__>\nx\n';
  const molecule = await only(sdf(molOf(water(), WATER_BONDS, { fields })));
  expect(molecule.conformers[0].atoms).toEqual({
    'file-atom-q': [-0.8, 0.4, null],
    'file-atom-kind': ['a', null, 'c'],
  });
  expect(Object.entries(molecule.conformers[0].fields)).toEqual([
    ['note', 'two\nlines'],
    ['atom.iprop.short', '1 2'],
    ['__proto__', 'x'],
  ]);
  expect(messagesOf(molecule)).toMatch(/2 values for 3 atoms/);
});

test('a planar molecule is 3D, but a drawing is not, whatever its header says', async () => {
  const inPlane = (length: number) => water(length).map(([symbol, x, y]): Atom => [symbol, x, y, 0]);
  const geometry = async (length: number, dimension: string) =>
    (await only(sdf(molOf(inPlane(length), WATER_BONDS, { dimension })))).geometry;
  expect([
    await geometry(0.96, '3D'),
    await geometry(0.96, '  '),
    await geometry(1.5, '3D'),
    await geometry(0.96, '2D'),
    await geometry(0, '3D'),
  ]).toEqual(['3d', '3d', 'flat', 'flat', 'none']);
  const flat = await only(sdf(molOf(inPlane(1.5), WATER_BONDS)), { features: [CHARGE] });
  expect(flat.conformers[0].atoms[CHARGE]).toEqual([null, null, null]);
});

test('an impossible valence in the file gets a warning', async () => {
  expect(messagesOf(await only(sdf(pair('C', 'O', 3))))).toMatch(/warning: .*impossible valence at O 1/);
});

test('a stated charge wins over the formal charges, with a warning', async () => {
  const molecule = await only(sdf(CLEAN), { charge: 1, features: [CHARGE] });
  expect(molecule).toMatchObject({ charge: 1, chargeSource: 'user', multiplicity: 2, formalCharges: [0, 0, 0] });
  expect((molecule.conformers[0].atoms[CHARGE] as number[]).reduce((a, b) => a + b)).toBeCloseTo(1, 10);
  expect(messagesOf(molecule)).toMatch(/warning: The stated charge \+1 is used/);
});

test('an open valence is a missing hydrogen, unless the stated charge explains it', async () => {
  const amide = sdf(molOf(AMMONIA.slice(0, 3), WATER_BONDS));
  expect(messagesOf(await only(amide, { features: [CHARGE] }))).toMatch(/error: .*needs all hydrogens/);
  expect((await only(amide, { features: [CHARGE], charge: -1 })).conformers[0].undefined).toEqual({});
});

test.each([
  [CLEAN.replace('0.9600', '0.9x00'), 6, /not a number/],
  [CLEAN.replace(' O ', ' R#'), 5, /R groups/],
  [CLEAN.replace('  1  3  1', '  1  4  1'), 9, /from 1 to 3/],
  [CLEAN.replace('  1  3  1', '  2  1  1'), 9, /already bonded/],
  [CLEAN.replace('  1  3  1', '  1  3  6'), 9, /query/],
  [CLEAN.replace('  3  2', '  3  1'), 9, /more atom or bond lines/],
  [CLEAN.replace('  3  2', '  9  2'), 4, /states 9 atoms/],
  [CLEAN.replace('M  END\n', ''), 10, /M {2}END/],
  [CLEAN.replace('$$$$\n', '') + CLEAN, 20, /second molecule/],
])('broken record %# is reported with its line, and costs no other', async (broken, line, message) => {
  const { molecules, problems } = await read(sdf(CLEAN + broken + CLEAN), { group: 'separate' });
  expect(molecules.map(({ record }) => record)).toEqual([1, 3]);
  expect(problems).toMatchObject([{ record: 2, line: 11 + line, message: expect.stringMatching(message) }]);
});

test('a file cut within a field does not give half a number', async () => {
  const text = molOf(water(), WATER_BONDS, { fields: '> <PUBCHEM_MMFF94_ENERGY>\n12.345\n\n' });
  expect(messagesOf(await read(sdf(text.slice(0, text.indexOf('2.345')))))).toMatch(/ends within the field/);
});
