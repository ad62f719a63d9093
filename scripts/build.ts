// Writes dist/: bundles that need no node_modules, and the libraries that load on demand.
import { chmod, copyFile, mkdir, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { type BuildOptions, type Plugin, build } from 'esbuild';
import { licenceTexts } from './lib/licences';
import { ROOT } from './lib/paths.mjs';

const resolve = createRequire(join(ROOT, 'package.json')).resolve;
const DIST = join(ROOT, 'dist');

/** Points imports of the heavy libraries at their own files, so that a run that needs none parses none. */
const onDemand: Plugin = {
  name: 'on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^@rdkit\/rdkit$/ }, () => ({ path: './RDKit_minimal.js', external: true }));
    bundler.onResolve({ filter: /RDKit_minimal\.wasm$/ }, () => ({ path: './RDKit_minimal.wasm', external: true }));
    bundler.onResolve({ filter: /^\.\/openchemlib$/ }, () => ({ path: './openchemlib.js', external: true }));
  },
};

const common: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  outdir: DIST,
  metafile: true,
  logLevel: 'warning',
  minifyWhitespace: true,
  minifySyntax: true,
};
const node: BuildOptions = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  // piscina's optional add-on for thread priorities.
  external: ['vscode', '@napi-rs/nice'],
  plugins: [onDemand],
};

async function main(): Promise<void> {
  await rm(DIST, { recursive: true, force: true });
  await mkdir(DIST);
  const results = await Promise.all([
    build({ ...node, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
    build({
      ...node,
      entryPoints: {
        index: 'src/index.ts',
        extension: 'src/extension/activate.ts',
        tasks: 'src/engine/tasks.ts',
        openchemlib: 'src/chem/openchemlib.ts',
        // piscina starts its threads from a file of this name beside itself.
        worker: join(dirname(resolve('piscina')), 'worker.js'),
      },
    }),
    build({
      ...common,
      entryPoints: { webview: 'webview/main.tsx' },
      target: 'es2022',
      minify: true,
      tsconfig: 'webview/tsconfig.json',
    }),
  ]);
  await chmod(join(DIST, 'cli.js'), 0o755);
  await copyFile(resolve('@rdkit/rdkit'), join(DIST, 'RDKit_minimal.js'));
  await copyFile(resolve('@rdkit/rdkit/RDKit_minimal.wasm'), join(DIST, 'RDKit_minimal.wasm'));
  const inputs = results.flatMap(({ metafile }) =>
    Object.values(metafile?.outputs ?? {}).flatMap((output) =>
      Object.entries(output.inputs)
        .filter(([, { bytesInOutput }]) => bytesInOutput)
        .map(([path]) => path),
    ),
  );
  await writeFile(
    join(DIST, 'THIRD-PARTY-LICENSES.txt'),
    await licenceTexts([...inputs, 'node_modules/@rdkit/rdkit/package.json']),
  );
}

void main();
