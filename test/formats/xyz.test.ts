import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { AMMONIA, CHARGE, atomLines, file, messagesOf, only, read, water, xyzOf } from '../support';

const CLEAN = '3\nwäter\nO 0.0 0.0 0.125\nH 0.96 0.0 0.125\nH -0.24 0.93 0.125\n';
const BODY = CLEAN.split('\n').slice(2).join('\n');
const charges = async (content: string | Uint8Array, name = 'a.xyz') =>
  (await only(file(name, content), { features: [CHARGE] })).conformers[0].atoms[CHARGE];
const utf32 = (text: string) => new Uint8Array(Uint32Array.from([...text], (c) => c.codePointAt(0)!).buffer);

const ENCODED = {
  'UTF-8 with a mark': `\uFEFF${CLEAN}`,
  'CR LF': CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'CR CR LF': CLEAN.replaceAll('\n', '\r\r\n'),
  'no last line break': CLEAN.trimEnd(),
  'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
  'UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le'),
  'UTF-16, big-endian': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16(),
  'UTF-32': utf32(`\uFEFF${CLEAN}`),
  gzip: gzipSync(CLEAN),
  'gzip of UTF-16': gzipSync(Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')),
};

test.each(Object.entries(ENCODED))('%s reads as a clean file', async (_, content) => {
  expect(await read(file('a.xyz', content), { features: [CHARGE] })).toEqual(
    await read(file('a.xyz', CLEAN), { features: [CHARGE] }),
  );
});

test.each(
  Object.entries({
    tabs: CLEAN.replaceAll(' ', '\t'),
    commas: CLEAN.replaceAll(' ', ','),
    'commas and spaces': CLEAN.replaceAll(' ', ', '),
    'decimal commas': CLEAN.replaceAll('.', ','),
    'semicolons and decimal commas': CLEAN.replaceAll('.', ',').replaceAll(' ', ';'),
    'typographic spaces and minus': CLEAN.replaceAll(' ', '\u00a0').replace('-', '−'),
    'lower case': CLEAN.toLowerCase(),
    'atomic numbers': CLEAN.replace(/^O/m, '8').replace(/^H/gm, '1'),
    labels: CLEAN.replace('O ', 'O1 ').replace(/^H /m, 'H_a ').replace(/^H /m, 'H(2) '),
    'atom names': CLEAN.replace('O ', 'OW ').replaceAll('H ', 'HW1 '),
    'nuclear charges': CLEAN.replace('O ', 'O 8.0 ').replaceAll('H ', 'H 1.0 '),
    exponents: CLEAN.replace('0.96', '9.6D-01').replace('0.93', '9.3*^-1').replace('-0.24', '-.024E+1'),
    'no header': BODY,
    'a title but no count': `water\n\n${BODY}`,
    'no comment line': `3\n${BODY}`,
    'a number as the comment': `3\n7\n${BODY}`,
    'blank lines': `\n\n${CLEAN.replace('\nH', '\n\nH')}\n\n`,
    'a remark above': `# from the archive\n${CLEAN}`,
  }),
)('%s gives the same numbers', async (_, content) => {
  expect(await charges(content)).toEqual(await charges(CLEAN));
});

test('a legacy code page gives the same numbers, and a warning about the guess', async () => {
  const content = Buffer.from(CLEAN.replace('wäter', 'wäter \x80'), 'latin1');
  const molecule = await only(file('a.xyz', content));
  expect([molecule.name, messagesOf(molecule)]).toEqual(['wäter €', expect.stringMatching(/^warning: .*Windows-1252/)]);
  expect(await charges(content)).toEqual(await charges(CLEAN));
});

test.each(['a.XYZ', 'a.extxyz', 'a.allxyz', 'a.xyz.gz', 'coord'])('the name %s is read as XYZ', async (name) => {
  expect(await charges(CLEAN, name)).toEqual(await charges(CLEAN));
});

test.each([
  ['', undefined, /empty/],
  [CLEAN.replace('0.96', 'NaN'), 4, /"NaN" is not a number/],
  [CLEAN.replace('0.96', '0x1'), 4, /not a number/],
  [CLEAN.replace('0.96', '1e99'), 4, /beyond the limit/],
  [CLEAN.replace('0.96 0.0', '0.96'), 4, /three coordinates/],
  [CLEAN.replace('O ', 'Qq '), 3, /"Qq" is not an element/],
  [CLEAN.replace('O ', 'X '), 3, /dummy/],
  [CLEAN.replace('O ', 'OW ').replace('H ', 'HG '), 4, /may be Hg or H/],
  [CLEAN.replace('3', '4'), 5, /states 4 atoms but has 3/],
  [CLEAN.replace('3', '2'), 5, /more follow/],
  [CLEAN.replace('3', '999999999'), 1, /999,999,999 atoms; the limit/],
  [CLEAN.replace('0.96', '0.01'), 4, /0.01 Å from the one in line 3/],
  [BODY.replace('O 0.0', 'O x'), 1, /not a number/],
  [xyzOf(water()).slice(0, -4), 5, /cut off/],
  ['PK\x03\x04\0\0\0', 1, /binary/],
  [`3\n${'x'.repeat(5e6)}`, 2, /line is longer/],
  [gzipSync('\n'.repeat(2e7)), 1_000_001, /No record ends within the limits/],
  [gzipSync(CLEAN).subarray(0, 30), undefined, /cut off/],
])('bad input %# is refused with its line and cause', async (content, line, message) => {
  const { molecules, problems } = await read(file('a.xyz', content));
  expect(molecules).toEqual([]);
  expect(problems).toHaveLength(1);
  expect([problems[0].source, problems[0].line]).toEqual(['a.xyz', line]);
  expect(problems[0].message).toMatch(message);
});

test.each([
  ['a bad number', xyzOf(AMMONIA).replace('0.94', 'x')],
  ['too few atoms', xyzOf(AMMONIA).replace('4', '40')],
  ['too many atoms', xyzOf(AMMONIA).replace('4', '3')],
  ['a damaged count', xyzOf(AMMONIA).replace('4', '4x?')],
])('a frame with %s costs no other', async (_, broken) => {
  const { molecules, problems } = await read(file('a.xyz', xyzOf(water()) + broken + xyzOf(AMMONIA)));
  expect(molecules.map(({ smiles, record }) => [smiles, record])).toEqual([
    ['O', 1],
    ['N', 3],
  ]);
  expect(problems).toMatchObject([{ record: 2 }]);
});

test('a line break at the seam of two chunks is one line break', async () => {
  const frame = xyzOf(water()).replaceAll('\n', '\r\n');
  const padded = frame.replace('3\r\n', `3\r\n${' '.repeat(256 * 1024 - 4)}`);
  expect((await read(file('a.xyz', padded + frame.replace('0.96', 'x')))).problems).toMatchObject([{ line: 9 }]);
});

test.each([
  ['charge=1 mult=2', 1, 2],
  ['Charge: -1, Multiplicity: 2', -1, 2],
  ['charge 2', 2, 1],
  ['chrg=0 uhf=2', 0, 3],
  ['CSD_code = ABCDEF | q = 1 | S = 0.5 | MND = 0', 1, 2],
  ['charge=0 spin=3', 0, 3],
  ['charge=0 spin=2', 0, 3],
  ['1 2', 1, 2],
])('the comment "%s" gives the charge and multiplicity', async (comment, charge, multiplicity) => {
  expect(await only(file('a.xyz', xyzOf(water(), comment)))).toMatchObject({
    charge,
    multiplicity,
    chargeSource: 'file',
  });
});

describe('extended XYZ', () => {
  const header =
    'Lattice="9 0 0 0 9 0 0 0 9" Properties=tag:S:1:pos:R:3:species:S:1:forces:R:3:q:R:1:fixed:L:1 note="two words"';
  const text = `2\n${header}\na 0 0 0 H 1 2 3 0.5 T\nb 0 0 0.74 H 4 5 6 nan F\n`;

  test('gives columns, fields and a notice of the cell', async () => {
    const molecule = await only(file('a.xyz', text));
    expect(molecule.conformers[0].atoms).toEqual({
      'file-atom-tag': ['a', 'b'],
      'file-atom-forces': [
        [1, 2, 3],
        [4, 5, 6],
      ],
      'file-atom-q': [0.5, null],
      'file-atom-fixed': [true, false],
    });
    expect(molecule.conformers[0].fields.note).toBe('two words');
    expect(messagesOf(molecule)).toMatch(/warning: .*periodic cell/);
  });

  test('has no notice where the cell is only a box', async () => {
    expect(messagesOf(await only(file('a.xyz', text.replace(' note', ' pbc="F F F" note'))))).toBe('');
  });

  test('refuses a line with too few columns', async () => {
    expect(messagesOf(await read(file('a.xyz', text.replace(' nan', ''))))).toMatch(
      /declares 10 columns, but this line has 9/,
    );
  });
});

test('a QM9 record gives its energy and charges, and its last three lines are no fault', async () => {
  const atoms = atomLines(water()).replaceAll('\n', '\t-0.5\n');
  const molecule = await only(
    file(
      'a.xyz',
      `3\ngdb 3\t${'1.0\t'.repeat(10)}-76.4\t1\t1\t1\t1\n${atoms}1671.4\t3803.6\t3907.7\nO\tO\nInChI=1S/H2O/h1H2\tInChI=1S/H2O/h1H2\n`,
    ),
  );
  expect(molecule.conformers[0].atoms).toEqual({ 'file-atom-mulliken_charge': [-0.5, -0.5, -0.5] });
  expect(molecule.conformers[0].energy).toBeCloseTo(-76.4 * 2625.49964, 3);
  expect(messagesOf(molecule)).not.toMatch(/warning|error/);
});
