import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * Runs a program in view of the user, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {void}
 */
export function runProgram(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { stdio: 'inherit', ...options });
  if (status !== 0)
    throw new Error(`${[program, ...args].join(' ')} failed: ${error?.message ?? `exit code ${status}`}`);
}

/**
 * Goes through npm's own script where it is known, since Windows cannot start npm.cmd without a shell.
 * @param {string[]} args
 * @param {string} cwd
 * @returns {void}
 */
export function npm(args, cwd) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) runProgram(process.execPath, [script, ...args], { cwd });
  else runProgram('npm', args, { cwd });
}

/**
 * @param {string[]} names
 * @returns {string | undefined} The path of the first of these programs that is on the PATH.
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(existsSync);
}
