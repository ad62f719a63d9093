// A real VS Code from the npm registry, for machines without the desktop one.
import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, runProgram } from './commands.mjs';
import { CACHE, ROOT } from './paths.mjs';

/** VS Code 1.100, which runs on Node 20. */
const VERSION = '4.100.3';
const HOME = join(CACHE, `code-server-${VERSION}`);
const PACKAGE = join(HOME, 'node_modules', 'code-server');
const ENTRY = join(PACKAGE, 'out', 'node', 'entry.js');
const START_SECONDS = 60;

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'git.enabled': false,
};

export interface CodeServer {
  url: string;
  password: string;
  process: ChildProcess;
}

/** Its own install script downloads ripgrep and insists on Node 20, so the steps that matter are run here. */
export function installCodeServer(): void {
  const stamp = join(HOME, `installed-for-node-abi-${process.versions.modules}`);
  if (existsSync(stamp)) return;
  console.log(`Installing code-server ${VERSION} into ${HOME}. This happens once.`);
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  writeFileSync(
    join(HOME, 'package.json'),
    JSON.stringify({ private: true, dependencies: { 'code-server': VERSION } }),
  );
  const vscode = join(PACKAGE, 'lib', 'vscode');
  for (const folder of [HOME, vscode, join(vscode, 'extensions')]) {
    npm(
      ['install', '--prefix', folder, '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'],
      folder,
    );
  }
  npm(['rebuild', '--prefix', HOME, 'argon2'], HOME);
  for (const addOn of ['@vscode/spdlog', 'native-watchdog', '@parcel/watcher']) {
    try {
      npm(['rebuild', '--prefix', vscode, '--loglevel=silent', addOn], vscode);
    } catch {
      console.warn(
        `${addOn} was not built, which needs a C++ compiler. VS Code starts without it, with less logging or file watching.`,
      );
    }
  }
  writeFileSync(stamp, '');
}

/** Starts it on a free loopback port, with atomlens.vsix installed. All its state stays in `profile`. */
export async function startCodeServer(profile: string, settings: object = {}): Promise<CodeServer> {
  installCodeServer();
  const userData = join(profile, 'data');
  const extensions = join(profile, 'extensions');
  const settingsFile = join(userData, 'User', 'settings.json');
  rmSync(extensions, { recursive: true, force: true });
  mkdirSync(join(userData, 'User'), { recursive: true });
  if (!existsSync(settingsFile)) writeFileSync(settingsFile, JSON.stringify({ ...SETTINGS, ...settings }));
  const config = join(profile, 'config.yaml');
  writeFileSync(config, 'auth: password\ncert: false\n');

  const password = randomBytes(12).toString('base64url');
  // These would override the address, the password or the instance to talk to.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PORT|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    PASSWORD: password,
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: profile,
  };
  const common = [ENTRY, '--config', config, '--user-data-dir', userData, '--extensions-dir', extensions];

  runProgram(process.execPath, [...common, '--install-extension', join(ROOT, 'atomlens.vsix')], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });

  const flags = [
    '--bind-addr',
    '127.0.0.1:0',
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-workspace-trust',
    '--disable-proxy',
  ];
  const server = spawn(process.execPath, [...common, ...flags], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const url = await new Promise<string>((resolve, reject) => {
    let output = '';
    const fail = (): void => {
      server.kill();
      reject(new Error(`code-server did not start:\n${output}`));
    };
    const timer = setTimeout(fail, START_SECONDS * 1000);
    const listen = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-4000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(output)?.[1];
      if (!address) return;
      clearTimeout(timer);
      resolve(address);
    };
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
    server.on('exit', fail);
  });
  return { url, password, process: server };
}

/** The address that opens a folder, and a file in it. */
export function workspaceUrl({ url }: CodeServer, folder: string, file?: string): string {
  const query = new URLSearchParams({ folder });
  if (file)
    query.set('payload', JSON.stringify([['openFile', `vscode-remote://${new URL(url).host}${encodeURI(file)}`]]));
  return `${url}/?${query.toString()}`;
}
