import { readFile } from 'node:fs/promises';
import type { MainModule } from '@rdkit/rdkit';

const STACK_BYTES = 16 * 1024 * 1024;

/** The minified names of malloc and of Emscripten's stack accessors, in the exact version that package.json pins. */
interface StackExports {
  $: (bytes: number) => number;
  fa: (pointer: number) => void;
  ga: () => number;
}

/** Node has it, but its types come only with those of the browser. */
declare const WebAssembly: {
  instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: { exports: StackExports }; module: object }>;
};

/**
 * RDKit.js with a larger stack. Its own has no guard and overflows on a chain of some 600 atoms, which then
 * overwrites RDKit's data: the result is a hang, a crash or a wrong answer.
 */
export async function startRdkit(): Promise<MainModule> {
  const [{ default: start }, bytes] = await Promise.all([
    import('@rdkit/rdkit'),
    readFile(require.resolve('@rdkit/rdkit/RDKit_minimal.wasm')),
  ]);
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: object, receive: (instance: object, module: object) => void): void => {
      WebAssembly.instantiate(bytes, imports)
        .then(async ({ instance, module }) => {
          receive(instance, module);
          const rdkit = await started;
          moveStack(instance.exports);
          resolve(rdkit);
        })
        .catch(reject);
    };
    const started = start({ instantiateWasm });
    started.catch(reject);
  });
}

function moveStack({ $: allocate, fa: setPointer, ga: getPointer }: StackExports): void {
  const top = (allocate(STACK_BYTES) + STACK_BYTES) & ~15;
  setPointer(top);
  if (getPointer() !== top) throw new Error('this version of RDKit.js has other names for its stack accessors');
}
