// The Python packages that AtomLens is compared with, in an environment of their own.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, runProgram } from './commands.mjs';
import { CACHE, ROOT } from './paths.mjs';

const HOME = join(CACHE, 'peers');
const PYTHON = join(HOME, ...(process.platform === 'win32' ? ['Scripts', 'python.exe'] : ['bin', 'python']));
const PEER_SCRIPTS = join(ROOT, 'scripts', 'peers');
const [REQUIREMENTS, WITHOUT_DEPENDENCIES] = ['requirements.txt', 'requirements-no-deps.txt'].map((name) =>
  join(PEER_SCRIPTS, name),
);

function install(): void {
  const stamp = join(HOME, 'installed.txt');
  const wanted = [REQUIREMENTS, WITHOUT_DEPENDENCIES].map((path) => readFileSync(path, 'utf8')).join('');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  const python = findProgram('python3', 'python');
  if (!python) throw new Error('The peers need Python 3.11 or later on the PATH.');
  console.error(`Installing the Python peers into ${HOME}. This happens once.`);
  rmSync(HOME, { recursive: true, force: true });
  runProgram(python, ['-m', 'venv', HOME]);
  const pip = ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check'];
  runProgram(PYTHON, [...pip, '-r', REQUIREMENTS]);
  runProgram(PYTHON, [...pip, '--no-deps', '-r', WITHOUT_DEPENDENCIES]);
  writeFileSync(stamp, wanted);
}

/** Runs a Python script on one thread, with the peers and the modules of scripts/peers importable. */
export function runWithPeers(args: string[]): void {
  install();
  const threads = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1', NUMBA_NUM_THREADS: '1' };
  const env: NodeJS.ProcessEnv = { ...process.env, ...threads, PYTHONPATH: PEER_SCRIPTS };
  // Forcing an older BLAS kernel would slow the peers.
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  runProgram(PYTHON, args, { cwd: ROOT, env });
}
