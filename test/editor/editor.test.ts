import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/lib/paths.mjs';
import {
  AMMONIA,
  type Atom,
  CHARGE,
  WATER_BONDS,
  atomsOf,
  example,
  examplePath,
  molOf,
  water,
  xyzOf,
} from '../support';
import { isGreen, isRed, isYellow, spotsOf } from './pixels';
import { Workbench } from './workbench';

const BURIED = 'morfeus3D-atom-fraction_buried_volume';
const HOSTILE = '<img src=x onerror="document.title=1"> [a](command:x) **b**';
/** The tour runs on these, and on any files that ATOMLENS_TOUR_FILES lists. */
const TOUR = [
  ...['caffeine.xyz', 'ibuprofen-conformers.sdf'].map(examplePath),
  ...(process.env.ATOMLENS_TOUR_FILES?.split(delimiter) ?? []),
];

const caffeine = atomsOf(example('caffeine.xyz'));
const cluster = [...Array(64).keys()].flatMap((k) =>
  caffeine.map(([symbol, x, y, z]): Atom => [symbol, x + 12 * (k % 4), y + 12 * ((k >> 2) % 4), z + 5 * (k >> 4)]),
);
const FILES = {
  'broken.xyz': xyzOf(water()).replace('0.96', 'x.96'),
  'hostile.mol': molOf(water(), WATER_BONDS, {
    title: HOSTILE,
    fields: `> <${HOSTILE}>\n${HOSTILE}\n\n> <atom.prop.label>\n<b>a</b> [a](command:x) c\n\n`,
  }),
  'library.xyz': `${xyzOf(water())}2\ncut\nH 0 0 0\n${xyzOf(AMMONIA)}`,
  'cluster.xyz': xyzOf(cluster),
  'unitless.xyz': xyzOf(water(), 'Energy: 0.0') + xyzOf(water(0.98), 'Energy: 1.0'),
  'live.xyz': xyzOf(water()),
  'notes.txt': 'no molecule\n',
  'table.csv': 'name;smiles\nethanol;CCO\n',
};

const vscode = new Workbench();
const textOf = (selector: string) =>
  expect.poll(async () => (await vscode.view.locator(selector).allInnerTexts()).join('\n'));
const button = (name: string | RegExp) => vscode.view.getByRole('button', { name });
const row = (atom: number) => vscode.view.locator(`tbody tr[aria-rowindex="${atom + 2}"]`);
const cli = (name: string, ...args: string[]) =>
  execFileSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'featurize', name, ...args], {
    cwd: vscode.folder,
    encoding: 'utf8',
    stdio: 'pipe',
  });
const cliRows = (name: string, ...args: string[]) =>
  parse(cli(name, ...args), { columns: true }) as Record<string, string>[];
const shown = (value: string) => Number(value).toFixed(4);

async function exportAs(format: string, name: string) {
  rmSync(vscode.path(name), { force: true });
  await vscode.command('AtomLens: Export Table…');
  await vscode.pick(format);
  await expect.poll(() => vscode.input.inputValue()).toContain(`-features.${format.toLowerCase()}`);
  await vscode.input.fill(vscode.path(name));
  await vscode.input.press('Enter');
  await expect.poll(() => existsSync(vscode.path(name))).toBe(true);
  return readFileSync(vscode.path(name), 'utf8');
}

async function hoverLine(text: string) {
  const hover = vscode.page.locator('.monaco-hover:visible');
  await expect
    .poll(async () => {
      await vscode.page.mouse.move(0, 0);
      await vscode.page
        .locator('.view-line')
        .filter({ hasText: text.trim().replace(/\s+/g, ' ') })
        .first()
        .hover({ position: { x: 60, y: 8 } });
      return hover
        .locator('table')
        .waitFor({ timeout: 3000 })
        .then(
          () => true,
          () => false,
        );
    })
    .toBe(true);
  return hover;
}

beforeAll(async () => {
  for (const path of [...TOUR, examplePath('ferrocene.xyz'), examplePath('small-molecules.smi')])
    writeFileSync(vscode.path(basename(path)), readFileSync(path));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(vscode.path(name), text);
  await vscode.start('ferrocene.xyz');
});
afterEach(async ({ task }) => {
  if (task.result?.state === 'fail') await vscode.screenshot(`failed ${task.name.replace(/\W+/g, ' ').slice(0, 60)}`);
  expect(vscode.pageErrors.splice(0)).toEqual([]);
});
afterAll(() => vscode.stop());

describe.each(TOUR.map((path) => [basename(path), path]))('the tour of %s', (name, path) => {
  let expected: Record<string, string>[];
  let atom: number;
  beforeAll(async () => {
    expected = cliRows(name, '--features', `${CHARGE},${BURIED}`).filter(({ conformer }) => conformer === '0');
    await vscode.closeAll();
  });

  test('opens coloured by charge, with a legend and a table', async () => {
    await vscode.open(name);
    await textOf('.legend option:checked').toBe('Partial charge (EEQ) [e]');
    await textOf('.ticks').toMatch(/^-0\.\d+\s+0\s+0\.\d+$/);
    expect(await row(0).innerText()).toContain(shown(expected[0][CHARGE]));
    await expect.poll(async () => (await spotsOf(vscode, isRed)).length).toBeGreaterThan(20);
    expect(await spotsOf(vscode, isGreen)).toEqual([]);
  });

  test('computes the features that are picked, and colours by the new one', async () => {
    await vscode.command('AtomLens: Featurize…');
    await vscode.toggleFeatures(BURIED);
    await textOf('.legend option:checked').toBe('Buried volume, fraction');
    expect(await row(3).innerText()).toContain(shown(expected[3][BURIED]));
    await expect.poll(async () => (await spotsOf(vscode, isGreen)).length).toBeGreaterThan(20);
    expect(await spotsOf(vscode, isRed)).toEqual([]);
  });

  test('shows the values of the atom under the pointer, and links the selection both ways', async () => {
    await button('Partial charge').click();
    await expect.poll(async () => (await spotsOf(vscode, isRed)).length).toBeGreaterThan(20);
    const [spot] = await spotsOf(vscode, isRed);
    await vscode.page.mouse.move(spot.x, spot.y, { steps: 3 });
    const card = await vscode.view.locator('.hover-card').innerText();
    atom = Number(/^\w+ (\d+)/.exec(card)?.[1]);
    const values = expected[atom];
    expect(Number(values[CHARGE])).toBeLessThan(-0.2);
    for (const part of [`${values.element} ${atom}`, `${shown(values[CHARGE])} e`, shown(values[BURIED])])
      expect(card).toContain(part);

    await vscode.page.mouse.click(spot.x, spot.y);
    await textOf('tr[aria-selected=true] th').toContain(`${values.element} ${atom}`);
    await vscode.screenshot(`tour ${name}`);
    const cage = async () => {
      const pixels = await spotsOf(vscode, isYellow, 0);
      return pixels.length ? Math.min(...pixels.map(({ x, y }) => Math.hypot(x - spot.x, y - spot.y))) : NaN;
    };
    await row(expected.findLastIndex(({ element }) => element === 'H')).click();
    await expect.poll(cage).toBeGreaterThan(20);
    await row(atom).click();
    await expect.poll(cage).toBeLessThan(20);
  });

  test('shows the same values on the line of the text, one click away', async () => {
    await vscode.titleButton('Open as Text').click();
    const line = readFileSync(path, 'utf8').split('\n')[atom + (name.endsWith('.xyz') ? 2 : 4)];
    const hover = await (await hoverLine(line)).innerText();
    const values = expected[atom];
    for (const part of [`${values.element} ${atom}`, `${shown(values[CHARGE])} e`, shown(values[BURIED])])
      expect(hover).toContain(part);
    await vscode.screenshot(`text ${name}`);
    await vscode.titleButton('Open in Viewer').click();
    await textOf('thead').toContain('Buried volume');
    await textOf('tr[aria-selected=true] th').toContain(`${values.element} ${atom}`);
  });

  test('exports the bytes that the command line writes, and leaves the file alone', async () => {
    for (const format of ['csv', 'tsv', 'json']) {
      expect(await exportAs(format.toUpperCase(), `z.${format}`)).toBe(
        cli(name, '--features', `${CHARGE},${BURIED}`, '--format', format),
      );
    }
    expect(readFileSync(vscode.path(name))).toEqual(readFileSync(path));
  });
});

describe('the editor', () => {
  const open = async (name: string) => {
    await vscode.closeAll();
    await vscode.open(name);
  };
  const setting = async (label: string) => {
    await button('Settings…').click();
    await vscode.input.fill(label);
    await vscode.pick(label);
  };

  test('featurizes from the explorer menu and the title, and colours by text and by a component', async () => {
    await vscode.closeAll();
    await vscode.explorerItem('ferrocene.xyz').click({ button: 'right' });
    await vscode.page.getByRole('menuitem', { name: 'Featurize…' }).click({ delay: 300 });
    await vscode.toggleFeatures('mendeleev2D-atom-block');
    await textOf('.categories').toMatch(/d\s+p\s+s/);
    await vscode.titleButton('Featurize…').click();
    await vscode.toggleFeatures('morfeus3D-atom-free_volume_quadrants');
    await vscode.view.getByLabel('Component').selectOption('-x +y');
    const values = cliRows('ferrocene.xyz', '--features', '185').map((each) =>
      Number(each['morfeus3D-atom-free_volume_quadrants_1']),
    );
    await textOf('.ticks').toContain(Math.max(...values).toFixed(3));
  });

  test('cancels a long computation, and goes on working', async () => {
    await open('cluster.xyz');
    await textOf('thead').toContain('Partial charge');
    await button('Featurize…').click();
    await vscode.toggleFeatures('morfeus3D-atom-distal_volume_octants');
    await expect
      .poll(async () => Number(await vscode.view.locator('progress').getAttribute('value')))
      .toBeGreaterThan(0);
    await vscode.page.locator('.notification-toast').getByRole('button', { name: 'Cancel' }).click();
    await textOf('.notices').toContain('cancelled');
    await button('Featurize…').click();
    await vscode.toggleFeatures('mendeleev2D-atom-period');
    await textOf('thead').toMatch(/Partial charge[^]*Period/);
    await textOf('thead').not.toContain('Distal');
    await row(0).click();
    await vscode.page.keyboard.press('End');
    await textOf('tr[aria-selected=true] th').toContain('H 1535');
  });

  test('names the line and cause of an unreadable file, and opens it there', async () => {
    await open('broken.xyz');
    await textOf('[role=alert]').toMatch(/broken.xyz, line 4: The coordinate "x.96000000" is not a number/);
    await vscode.screenshot('unreadable');
    await button('Open as Text').click();
    await vscode.page.getByText('Ln 4, Col 1').waitFor();
  });

  test("shows a file's text as text, under a policy that stops inline scripts", async () => {
    await open('hostile.mol');
    await vscode.view.getByText('Fields (1)').click();
    await textOf('h1').toBe(HOSTILE);
    await textOf('.fields dd').toBe(HOSTILE);
    await textOf('tbody').toContain('<b>a</b>');
    expect(await vscode.view.locator('img, b, a').count()).toBe(0);
    const ran = await vscode.view.locator('body').evaluate((body) => {
      body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
      return 'ran' in window;
    });
    expect(ran).toBe(false);
    await vscode.titleButton('Open as Text').click();
    const hover = await hoverLine('0.9600 0.0000');
    expect([await hover.innerText(), await hover.locator('a').count()]).toEqual([
      expect.stringContaining('[a](command:x)'),
      0,
    ]);
  });

  test('steps through a library past its broken record, with a charge for one molecule alone', async () => {
    await open('library.xyz');
    await textOf('.notices').toMatch(/line 8, record 2/);
    await button('Next molecule').click();
    await textOf('h1').toBe('H3N');
    await button(/^Charge 0/).click();
    await vscode.answer('Charge', '1');
    await textOf('.chip').toMatch(/Charge \+1 set by you\s+Multiplicity 2/);
    const rows = parse(await exportAs('CSV', 'z.csv'), { columns: true }) as Record<string, string>[];
    expect(rows.map(({ charge }) => charge).join('')).toBe('0001111');
    await button('Previous molecule').click();
    await textOf('.chip').toContain('Charge 0 inferred');
  });

  test('steps through conformers, prunes and reduces them', async () => {
    const name = 'ibuprofen-conformers.sdf';
    await open(name);
    await button('Next conformer').click();
    const second = cliRows(name, '--features', CHARGE)[33];
    await textOf('.conformer-facts').toContain(`${(100 * Number(second.boltzmann_weight)).toFixed(1)} %`);
    await setting('Energy window');
    await vscode.answer('Energy window', '2.5 kJ/mol');
    await textOf('.stepper').toContain('of 2');
    await vscode.view.getByLabel('Reduce over conformers').click();
    await textOf('thead').toContain('Boltzmann average');
    const flags = ['--energy-window', '2.5 kJ/mol', '--reduce', '--features', CHARGE];
    expect(await row(0).innerText()).toContain(shown(cliRows(name, ...flags)[0][`BOLTZMANN__${CHARGE}`]));
    await vscode.screenshot('reduced');
    expect(await exportAs('CSV', 'z.csv')).toBe(cli(name, ...flags));
  });

  test('weights nothing until an ambiguous energy unit is set', async () => {
    await open('unitless.xyz');
    await textOf('.notices').toContain('without a unit');
    await textOf('.conformer-facts').not.toContain('%');
    await setting('Energy unit');
    await vscode.pick('kcal/mol');
    // 1 / (1 + exp(-4.184 / RT)) at 298.15 K.
    await textOf('.conformer-facts').toContain('84.4 %');
  });

  test('opens a typed SMILES and generates 3D for it', async () => {
    await vscode.closeAll();
    await vscode.command('AtomLens: Open SMILES…');
    await vscode.answer('Open SMILES', 'C/C=C/C(=O)O crotonic acid');
    await textOf('h1').toBe('crotonic acid');
    await textOf('thead').toContain('Pauling');
    await vscode.screenshot('smiles');
    await button('Generate 3D').click();
    await textOf('thead').toContain('Partial charge');
    expect(await row(11).innerText()).toContain(shown(cliRows('--smiles=C/C=C/C(=O)O', '--embed')[11][CHARGE]));
    await expect.poll(async () => (await spotsOf(vscode, isRed)).length).toBeGreaterThan(20);
  });

  test('opens selected text as SMILES, and a column of a table', async () => {
    await vscode.closeAll();
    await vscode.explorerItem('table.csv').dblclick();
    await vscode.page.locator('.view-line').filter({ hasText: 'CCO' }).click();
    for (const key of ['End', 'Shift+ArrowLeft', 'Shift+ArrowLeft']) await vscode.page.keyboard.press(key);
    await vscode.command('AtomLens: Open SMILES…');
    await textOf('h1').toBe('CH4O');
    await vscode.explorerItem('table.csv').click({ button: 'right' });
    await vscode.page.getByRole('menuitem', { name: 'Open in Viewer' }).click({ delay: 300 });
    await textOf('h1').toBe('ethanol');
  });

  test('takes bonds and charge from an attached SMILES, and options from a command or atomlens.toml', async () => {
    await open('live.xyz');
    await vscode.command('AtomLens: Attach SMILES…');
    await vscode.answer('Attached SMILES', '[OH2+]');
    await textOf('.chip').toMatch(/Charge \+1 set by you\s+Multiplicity 2/);
    await button('Featurize…').click();
    await vscode.toggleFeatures('kallisto3D-atom-vdw_radius');
    await textOf('thead').toContain('[bohr]');
    writeFileSync(vscode.path('atomlens.toml'), '[kallisto]\nangstrom = true\n');
    await textOf('thead').toContain('[Å]');
    await button('Options…').click();
    await vscode.pick('kallisto.angstrom');
    await vscode.answer('kallisto.angstrom', 'false');
    await textOf('thead').toContain('[bohr]');
    rmSync(vscode.path('atomlens.toml'));
  });

  test('follows a file that changes on disk', async () => {
    cpSync(vscode.path('live.xyz'), vscode.path('growing.xyz'));
    await open('growing.xyz');
    await textOf('tbody').toContain('H 2');
    appendFileSync(vscode.path('growing.xyz'), xyzOf(water(1)));
    await textOf('.stepper').toContain('of 2');
  });

  test('featurizes from the text by showing the viewer, and leaves other files alone', async () => {
    await open('live.xyz');
    await vscode.titleButton('Open as Text').click();
    await vscode.titleButton('Open in Viewer').waitFor();
    await vscode.command('AtomLens: Featurize…');
    await vscode.toggleFeatures('mendeleev2D-atom-group_id');
    await textOf('thead').toContain('Group');
    await vscode.explorerItem('notes.txt').dblclick();
    await vscode.page.locator('.view-line').filter({ hasText: 'no molecule' }).waitFor();
    await vscode.command('AtomLens: Featurize…');
    await vscode.page.locator('.notification-toast').filter({ hasText: 'Open an XYZ' }).waitFor();
  });

  test('follows the colour theme', async () => {
    await open('caffeine.xyz');
    const isWhite = (colour: number[]) => colour.every((channel) => channel > 250);
    expect((await spotsOf(vscode, isWhite)).length).toBeLessThan(100);
    await vscode.command('Preferences: Toggle between Light/Dark Themes');
    await expect.poll(async () => (await spotsOf(vscode, isWhite)).length).toBeGreaterThan(10_000);
    await vscode.screenshot('light');
  });
});
