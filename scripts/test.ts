import { findChromium } from './lib/chromium';
import { npm } from './lib/commands.mjs';
import { ROOT } from './lib/paths.mjs';

try {
  npm(['exec', '--no', '--', 'vitest', 'run', '--project', 'unit'], ROOT);
  if (process.platform === 'win32') console.log('Skipped the editor tests: code-server does not run on Windows.');
  else if (findChromium()) npm(['run', 'test:editor'], ROOT);
  else console.log('Skipped the editor tests: no Chromium is on the PATH. Install one, or name it in CHROMIUM.');
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
