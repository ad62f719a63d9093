import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { AMMONIA, CHARGE, PAULING, example, examplePath, scratchFolder, water, xyzOf } from '../support';

const CAFFEINE = examplePath('caffeine.xyz');
const IBUPROFEN = examplePath('ibuprofen-conformers.sdf');
const library: typeof import('../../src/index') = createRequire(import.meta.url)('atomlens');

function atomlens(args: string[], input?: string) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(import.meta.dirname, '../../dist/cli.js'), ...args],
    { input, encoding: 'utf8', maxBuffer: 1e9 },
  );
  expect(stderr).not.toMatch(/^\s+at |unexpectedly/m);
  return { status, stdout, stderr };
}
const featurize = (...args: string[]) => atomlens(['featurize', ...args]);
const rowsOf = (text: string, delimiter = ',') => parse(text, { columns: true, delimiter }) as Record<string, string>[];

test('JSON, CSV, TSV and the library give the same numbers to the last digit', async () => {
  const features = [CHARGE, 'morfeus3D-atom-buried_volume_quadrants', 'mendeleev2D-atom-proton_affinity'];
  const args = [IBUPROFEN, '--features', features.join(), '--set', 'morfeus.buried_volume.radii_type= CRC '];
  const options = { features, options: { 'morfeus.buried_volume.radii_type': 'crc' } };
  const json = JSON.parse(featurize(...args, '--format', 'json').stdout);
  expect(json).toEqual(await library.featurize(IBUPROFEN, options));
  expect(json).toMatchObject({ formatVersion: 1, provenance: { options: options.options, units: { [CHARGE]: 'e' } } });

  const csv = featurize(...args).stdout;
  expect(rowsOf(featurize(...args, '--format', 'tsv').stdout, '\t')).toEqual(rowsOf(csv));
  expect(rowsOf(csv)).toHaveLength(3 * 33);
  for (const row of rowsOf(csv)) {
    const [charge, quadrants, affinity] = features.map(
      (name) => json.molecules[0].conformers[row.conformer].atoms[name][row.index],
    );
    expect([row[features[0]], row[`${features[1]}_3`], row[features[2]]]).toEqual([
      String(charge),
      String(quadrants[3]),
      String(affinity ?? ''),
    ]);
  }
  const path = join(scratchFolder(), 'out.csv');
  expect(await library.exportTable(IBUPROFEN, path, options)).toEqual({ molecules: 1, problems: [] });
  expect(readFileSync(path, 'utf8')).toBe(csv);
});

test('the library streams molecules and problems, and throws for unusable options', async () => {
  const seen = [];
  for await (const { molecule, problem } of library.featurizeEach([{ smiles: 'CO' }, 'missing.xyz'], {
    features: [130],
  }))
    seen.push(molecule?.smiles ?? problem?.source);
  expect(seen).toEqual(['CO', 'missing.xyz']);
  await expect(library.featurize(CAFFEINE, { features: [], chrage: 1 } as never)).rejects.toThrow(
    /Did you mean charge/,
  );
  await expect(library.featurize(CAFFEINE, { features: ['nothing'] })).rejects.toBeInstanceOf(library.InputError);
});

test('features are chosen by name, index, glob or preset', () => {
  const names = (...patterns: string[]) =>
    JSON.parse(atomlens(['features', '--json', ...patterns]).stdout).map(({ name }: { name: string }) => name);
  expect(names('130', '*sas_*', 'charges', CHARGE)).toEqual([
    PAULING,
    'morfeus3D-atom-sas_atom_area',
    'morfeus3D-atom-sas_fraction_atom_area',
    CHARGE,
    'kallisto3D-atom-polarizability',
  ]);
  expect(names()).toEqual(library.listFeatures().map(({ name }) => name));
});

test.each([
  [[], /Give a file/],
  [['missing.xyz'], /missing.xyz: There is no such file/],
  [[examplePath('')], /folder/],
  [[CAFFEINE, '--features', 'partial_chrage'], /Did you mean kallisto3D-atom-partial_charge/],
  [[CAFFEINE, '--set', 'morfeus.sasa.densty=1'], /Did you mean morfeus.sasa.density/],
  [[CAFFEINE, '--set', 'kallisto.vdwtype=bondi'], /one of rahm, truhlar/],
  [[CAFFEINE, '--set', 'morfeus.sasa.density=-1'], /a number from/],
  [[CAFFEINE, '--set', 'kallisto.size=[3,2]'], /the first smaller/],
  [[CAFFEINE, '--charge=0.5'], /--charge must be a whole number/],
  [[CAFFEINE, '--charge=0', '--multiplicity=2'], /caffeine.xyz, line 1: .*impossible/],
  [[CAFFEINE, '--energy', 'n=-1.5'], /with its unit/],
  [[CAFFEINE, '--energy-window', '3'], /with its unit/],
  [[CAFFEINE, '--connectivity', 'hueckel'], /not offered/],
  [[CAFFEINE, '--seed', '3'], /only with --embed/],
  [[CAFFEINE, '--level', 'bond'], /None of the features/],
  [[CAFFEINE, '-o', 'table.ods'], /--format/],
  [[CAFFEINE, '--no-such-flag'], /unknown option/],
])('%j ends with exit code 2 and says why', (args, message) => {
  expect(featurize(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('a broken record gives exit code 1, and the rest is written', () => {
  const { status, stdout, stderr } = atomlens(
    ['featurize', '-', '--format', 'json'],
    `${xyzOf(water())}2\n\nH 0 0 0\n${xyzOf(AMMONIA)}`,
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: standard input, line 8, record 2: /)]);
  expect(JSON.parse(stdout)).toMatchObject({ molecules: [{ smiles: 'O' }, { smiles: 'N' }], problems: [{ line: 8 }] });
});

test('--set overrides the option file, whose faults are located', () => {
  const config = join(scratchFolder(), 'atomlens.toml');
  writeFileSync(config, '\uFEFFformat_version = 1\r\n[morfeus.sasa]\r\nprobe_radius = 1\r\ndensity = 0.5\r\n');
  const { stdout } = featurize(
    CAFFEINE,
    '--features',
    '196',
    '--config',
    config,
    '--set',
    'morfeus.sasa.density=0.25',
    '--format',
    'json',
  );
  expect(JSON.parse(stdout).provenance.options).toMatchObject({
    'morfeus.sasa.probe_radius': 1,
    'morfeus.sasa.density': 0.25,
  });
  writeFileSync(config, '[kallisto]\ncntype = exp\n');
  expect(featurize(CAFFEINE, '--config', config).stderr).toMatch(/atomlens.toml, line 2/);
  writeFileSync(config, 'format_version = 2\n');
  expect(featurize(CAFFEINE, '--config', config).stderr).toMatch(/Update AtomLens/);
});

test('an output replaces nothing unless it is whole, and never an input', () => {
  const folder = scratchFolder();
  const [table, link] = [join(folder, 'a.csv'), join(folder, 'link.csv')];
  writeFileSync(table, 'smiles\nCO\n');
  symlinkSync(table, link);
  expect(featurize(table, '-o', link).stderr).toMatch(/an input file/);
  expect(featurize('missing.xyz', '-o', table).status).toBe(2);
  expect(featurize(CAFFEINE, '-o', join(folder, 'no', 'b.csv')).stderr).toMatch(/no such file or folder/);
  expect([readFileSync(table, 'utf8'), readdirSync(folder).sort()]).toEqual(['smiles\nCO\n', ['a.csv', 'link.csv']]);
  expect(featurize(CAFFEINE, '-o', join(folder, 'b.JSON')).status).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, 'b.JSON'), 'utf8')).molecules).toHaveLength(1);
});

test("a file's text is no formula in a table", () => {
  const { stdout } = atomlens(['featurize', '-', '--features', CHARGE], xyzOf(water(), '=SUM(A1,"b");@c'));
  const [row] = rowsOf(stdout);
  expect([row.name, Number(row[CHARGE]) < 0]).toEqual([`'=SUM(A1,"b");@c`, true]);
});

test('--reduce writes a row for each atom, with attached energies', () => {
  const { stdout } = featurize(
    IBUPROFEN,
    '--features',
    '98',
    '--reduce',
    '--energy',
    'n=2, 0 kJ/mol',
    '--energy',
    'n=1 eV',
  );
  const rows = rowsOf(stdout);
  expect(rows).toHaveLength(33);
  expect(rows[0]).toMatchObject({ lowest_energy_conformer: '1', highest_energy_conformer: '2' });
  expect(Object.keys(rows[0]).slice(-6)).toEqual(
    ['MEAN', 'MIN', 'MAX', 'LOWEST_ENERGY', 'HIGHEST_ENERGY', 'BOLTZMANN'].map((prefix) => `${prefix}__${CHARGE}`),
  );
});

test('the output is the same on one thread and on several', () => {
  const text = (example('caffeine.xyz') + example('ferrocene.xyz')).repeat(100);
  const [one, three] = ['1', '3'].map((jobs) => atomlens(['featurize', '-', '--format', 'json', '--jobs', jobs], text));
  expect(JSON.parse(one.stdout).molecules).toHaveLength(200);
  expect(three).toEqual(one);
});

test('the built command generates 3D', () => {
  const { status, stdout } = featurize('--smiles', 'CO', '--embed');
  expect([
    status,
    rowsOf(stdout)
      .map(({ element }) => element)
      .join(''),
  ]).toEqual([0, 'COHHHH']);
});
