// Real VS Code with the packaged extension, driven as a user drives it.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, type Page, chromium } from 'playwright-core';
import { findChromium } from '../../scripts/lib/chromium';
import { type CodeServer, startCodeServer, workspaceUrl } from '../../scripts/lib/code-server';
import { ROOT } from '../../scripts/lib/paths.mjs';

const BROWSER_FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  // Only WebGL needs the emulated GPU, and the whole window is slow on it.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
];
const SETTINGS = {
  'workbench.colorTheme': 'Default Dark Modern',
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'workbench.reduceMotion': 'on',
};

export class Workbench {
  readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), 'atomlens-editor-')));
  readonly folder = join(this.scratch, 'molecules');
  /** Errors thrown in the page, and breaches of its content policy. */
  readonly pageErrors: string[] = [];
  page!: Page;
  private server?: CodeServer;
  private browser?: Browser;

  constructor() {
    mkdirSync(this.folder);
  }

  async start(firstFile: string) {
    const executablePath = findChromium();
    if (!executablePath) throw new Error('The editor tests need Chromium on the PATH, or named in CHROMIUM.');
    this.server = await startCodeServer(join(this.scratch, 'profile'), SETTINGS);
    this.browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
    this.page = await this.browser.newPage({ viewport: { width: 1400, height: 850 } });
    this.page.setDefaultTimeout(20_000);
    this.page.on('pageerror', (error) => error.stack?.includes('webview.js') && this.pageErrors.push(error.stack));
    this.page.on('console', (message) => {
      if (message.type() === 'error' && message.location().url.includes('webview.js'))
        this.pageErrors.push(message.text());
    });
    await this.page.goto(workspaceUrl(this.server, this.folder, this.path(firstFile)));
    await this.page.locator('input[type=password]').fill(this.server.password);
    await this.page.keyboard.press('Enter');
    await this.view.locator('main').waitFor({ timeout: 60_000 });
  }

  async stop() {
    await this.browser?.close();
    this.server?.process.kill();
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 10, retryDelay: 300 });
  }

  path(name: string) {
    return join(this.folder, name);
  }

  /** The page of the visible AtomLens editor. */
  get view() {
    return this.page.locator('iframe.webview.ready:visible').last().contentFrame().frameLocator('#active-frame');
  }

  get input() {
    return this.page.locator('.quick-input-widget .quick-input-box input');
  }

  explorerItem(name: string) {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  }

  titleButton(label: string) {
    return this.page.locator(`.editor-actions .action-label[aria-label^="${label}"]`);
  }

  async open(name: string) {
    await this.explorerItem(name).dblclick();
    await this.page.locator(`.tab.active[data-resource-name="${name}"]`).waitFor();
    await this.view.locator('main, [role=alert]').waitFor();
  }

  async command(title: string) {
    await this.page.locator('.command-center-center').click();
    await this.input.fill(`>${title}`);
    await this.pick(title);
  }

  async pick(text: string) {
    await this.page.locator('.quick-input-list .monaco-list-row').filter({ hasText: text }).first().click();
  }

  /** Waits for the input box with this title, and answers it. */
  async answer(title: string, text: string) {
    await this.page.locator('.quick-input-title').filter({ hasText: title }).waitFor();
    await this.page.locator('.quick-input-list').waitFor({ state: 'hidden' });
    await this.input.fill(text);
    await this.input.press('Enter');
  }

  /** In the open feature picker, toggles the features that these searches find first, and accepts. */
  async toggleFeatures(...names: string[]) {
    await this.page.locator('.quick-input-title').filter({ hasText: 'Featurize' }).waitFor();
    for (const name of names) {
      await this.input.fill(name);
      await this.pick(name);
    }
    await this.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  }

  async closeAll() {
    await this.page.keyboard.press('Escape');
    await this.command('View: Close All Editors');
    await this.page.locator('.tab').first().waitFor({ state: 'detached' });
    await this.command('Notifications: Clear All Notifications');
  }

  async screenshot(name: string) {
    await this.page.screenshot({ path: join(ROOT, 'test-output', `${name}.png`) });
  }
}
