// Downloads desktop VS Code and runs test/desktop/host.ts in its extension host.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { ROOT } from './lib/paths.mjs';

async function main(): Promise<void> {
  // VS Code gives its API only to files inside the extension's folder.
  const tests = join(ROOT, 'test-output', 'host-tests.js');
  await build({
    entryPoints: [join(ROOT, 'test', 'desktop', 'host.ts')],
    outfile: tests,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const workspace = mkdtempSync(join(tmpdir(), 'atomlens-desktop-'));
  try {
    await runTests({
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: tests,
      launchArgs: [workspace, '--disable-extensions'],
    });
  } finally {
    rmSync(workspace, { recursive: true, force: true });
  }
}

main().catch((error: Error) => {
  console.error(`The desktop tests failed, or VS Code could not be downloaded: ${error.message}`);
  process.exitCode = 1;
});
