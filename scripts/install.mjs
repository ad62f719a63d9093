// Installs the dependencies unless those of this very lock file are there. Plain JavaScript: it runs before any exist.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm } from './lib/commands.mjs';
import { ROOT } from './lib/paths.mjs';

const stamp = join(ROOT, 'node_modules', '.atomlens-lock-hash');
const hash = createHash('sha256')
  .update(readFileSync(join(ROOT, 'package-lock.json')))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
  npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], ROOT);
  writeFileSync(stamp, hash);
}
