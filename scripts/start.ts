// Opens an example with the extension loaded: in desktop VS Code if there is one, else in a local code-server.
import { join } from 'node:path';
import { startCodeServer, workspaceUrl } from './lib/code-server';
import { findProgram, runProgram } from './lib/commands.mjs';
import { CACHE, ROOT } from './lib/paths.mjs';

const folder = join(ROOT, 'examples');
const example = join(folder, 'caffeine.xyz');

function openInDesktop(code: string): void {
  const args = ['--new-window', `--extensionDevelopmentPath=${ROOT}`, folder, example];
  // On Windows, `code` is a batch file, which only a shell can start.
  if (code.endsWith('.cmd'))
    runProgram(
      `"${code}"`,
      args.map((arg) => `"${arg}"`),
      { shell: true },
    );
  else runProgram(code, args);
}

async function openInBrowser(): Promise<void> {
  if (process.platform === 'win32')
    throw new Error('code-server does not run on Windows. Install VS Code, and put `code` on the PATH.');
  const server = await startCodeServer(join(CACHE, 'profile'));
  const address = workspaceUrl(server, folder, example);
  console.log(`\nAtomLens is running in code-server, for this machine only. Ctrl+C stops it.\n`);
  console.log(`  Address:  ${address}\n  Password: ${server.password}\n`);
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => server.process.kill());
}

async function main(): Promise<void> {
  const code = findProgram('code');
  if (code) openInDesktop(code);
  else await openInBrowser();
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
