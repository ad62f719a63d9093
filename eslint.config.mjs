import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** From the top down. A folder may import only from the layers below its own. */
const LAYERS = [
  ['extension', 'cli'],
  ['engine', 'learn', 'ligands'],
  ['features'],
  ['programs', 'wavefunction', 'formats'],
  ['chem', 'kernels'],
];

const VSCODE = { regex: '^vscode$', message: 'Only src/extension may import vscode.' };
const VIEWER = { regex: '^3dmol', message: 'Only webview/viewer may import 3Dmol.' };
const PAGE = { regex: '(^|/)webview/', message: 'The host talks to the page through protocol.ts only.' };
const FOR_PAGE = [
  VSCODE,
  { regex: '/src/(?!protocol$)|^node:', message: 'The page imports only protocol.ts from src.' },
];

/**
 * @param {string[]} files
 * @param {{ regex: string, message: string }[]} patterns
 * @returns {import('eslint').Linter.Config}
 */
function forbid(files, patterns) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression > Literal[value=/${regex.replaceAll('/', '\\x2F')}/]`,
    message,
  }));
  return {
    files,
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-syntax': ['error', ...dynamic] },
  };
}

const importDirection = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const above = [...LAYERS.slice(0, depth).flat(), ...(depth === 0 ? layer.filter((other) => other !== folder) : [])];
    const closed = [...above, 'index', ...(folder === 'extension' ? [] : ['protocol'])];
    const upward = {
      regex: `^(\\.\\./)+(src/)?(${closed.join('|')})($|/)`,
      message: `src/${folder} imports only from the layers below it.`,
    };
    return forbid([`src/${folder}/**`], [upward, VIEWER, PAGE, ...(folder === 'extension' ? [] : [VSCODE])]);
  }),
);

export default typescript.config(
  { ignores: ['dist', 'test-output', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{src,webview,scripts,bench}/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importDirection,
  forbid(
    ['src/index.ts'],
    [
      VSCODE,
      PAGE,
      { regex: '^\\./(extension|cli)/', message: 'The library is below the editor and the command line.' },
    ],
  ),
  forbid(['src/protocol.ts'], [{ regex: '.', message: 'The page imports this file, so it imports nothing.' }]),
  forbid(['webview/**'], [...FOR_PAGE, VIEWER]),
  forbid(['webview/viewer/**'], FOR_PAGE),
);
