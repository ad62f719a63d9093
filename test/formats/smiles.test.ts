import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { file, messagesOf, only, read } from '../support';

const WANTED = [
  ['CCO', 'ethanol'],
  ['c1ccncc1', 'pyridine, dry'],
];

test.each([
  ['a.smi', 'CCO ethanol\n\n# a remark\nc1ccncc1\tpyridine, dry\n'],
  ['a.smi', 'SMILES Name\r\nCCO ethanol\r\nc1ccncc1 pyridine, dry'],
  ['a.smi.gz', gzipSync('CCO ethanol\nc1ccncc1 pyridine, dry\n')],
  ['a.csv', 'name,smiles\nethanol,CCO\n"pyridine, dry",c1ccncc1\n'],
  [
    'a.csv',
    'sep=;\nSMILES of the screen;;\n\nID;Canonical_SMILES;Name\n1;CCO;ethanol\n;;\n2; c1ccncc1 ;pyridine, dry\n',
  ],
  ['a.csv', 'note,SMILES,Name\n"two\n""quoted"" lines",CCO,ethanol\n5" tall,c1ccncc1,"pyridine, dry"\n'],
  ['a.tsv', Buffer.from('\uFEFFsmiles\tname\r\nCCO\tethanol\r\nc1ccncc1\tpyridine, dry\r\n', 'utf16le')],
])('%s, form %#, gives the molecules and their names', async (name, content) => {
  const { molecules, problems } = await read(file(name, content));
  expect(problems).toEqual([]);
  expect(molecules.map(({ smiles, name }) => [smiles, name])).toEqual(WANTED);
});

test.each([
  ['a.smi', 'CCO\nC1CC\nCCO\n', 2, /"C1CC" cannot be read: unclosed ring/],
  ['a.smi', 'CCO\nC(C)(C)(C)(C)C\nCCO\n', 2, /valence/],
  ['a.smi', 'CCO\nC*\nCCO\n', 2, /wildcard/],
  ['a.smi', `CCO\n${'C'.repeat(50_000)}\nCCO\n`, 2, /limit/],
  ['a.csv', 'id,smiles\n1,CCO\n2,\n3,CCO\n', 3, /empty/],
  ['a.csv', 'id,smiles\n1,CCO\n2,CO,CCC\n3,CCO\n', 3, /3 cells/],
])('a bad row of %s (%#) costs no other, and equal rows stay separate', async (name, content, line, message) => {
  const { molecules, problems } = await read(file(name, content));
  expect(molecules.map(({ record }) => record)).toEqual([1, 3]);
  expect(problems).toMatchObject([{ line, message: expect.stringMatching(message) }]);
});

test('an ambiguous or missing column is not guessed, but can be named', async () => {
  const table = file('a.csv', 'reactant_smiles,product_smiles,structure\nCCO,CC=O,C\n');
  expect(messagesOf(await read(table))).toMatch(/Several columns/);
  expect(messagesOf(await read(file('a.csv', 'a,b\n1,CCO\n')))).toMatch(/--smiles-column/);
  const molecule = await only(table, { smilesColumn: 'Structure' });
  expect([molecule.smiles, molecule.conformers[0].fields]).toEqual([
    'C',
    { reactant_smiles: 'CCO', product_smiles: 'CC=O' },
  ]);
});

test('the longest chain allowed does not overflow RDKit', async () => {
  expect((await only({ smiles: 'C'.repeat(2000) })).smiles).toBe('C'.repeat(2000));
});
