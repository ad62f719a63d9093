import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import config from '../eslint.config.mjs';
import { featureDocs } from '../scripts/lib/feature-docs';
import { ROOT } from '../scripts/lib/paths.mjs';

test('docs/features.md is what `npm run docs` writes', () => {
  expect(readFileSync(join(ROOT, 'docs/features.md'), 'utf8')).toBe(featureDocs());
});

test.each([
  ['src/chem/a.ts', '../formats/xyz', false],
  ['src/features/morfeus/a.ts', '../../engine/run', false],
  ['src/engine/a.ts', 'vscode', false],
  ['src/cli/a.ts', '../extension/session', false],
  ['webview/a.ts', '../src/chem/elements', false],
  ['webview/a.ts', '3dmol', false],
  ['src/engine/a.ts', '../features/families', true],
  ['webview/viewer/a.ts', '../../src/protocol', true],
])('the linter judges an import in %s of %s', (path, target, allowed) => {
  const withoutTypes = [...config, typescript.configs.disableTypeChecked] as Linter.Config[];
  const messages = new Linter({ cwd: ROOT }).verify(
    `import '${target}';\nvoid import('${target}');\n`,
    withoutTypes,
    join(ROOT, path),
  );
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(
    allowed ? [] : ['no-restricted-imports', 'no-restricted-syntax'],
  );
});
