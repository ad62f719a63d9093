// Bundled apart from the rest, and loaded only to generate coordinates. The debug build keeps its fields' names.
import * as library from 'openchemlib/debug';
// The package exports no path to its force-field and torsion tables.
import resources from '../../node_modules/openchemlib/dist/resources.json';

library.Resources.register(resources);

interface GeneratorInternals {
  oclGenerator: { mRigidFragmentProvider: { mCache: { clear(): void } } };
}

/**
 * All generators share a cache of fragments, whatever their seed. Left as it is, a molecule's coordinates would
 * depend on the molecules before it, and so on the number of threads.
 */
export function freshGenerator(seed: number): library.ConformerGenerator {
  const generator = new library.ConformerGenerator(seed);
  (generator as unknown as GeneratorInternals).oclGenerator.mRigidFragmentProvider.mCache.clear();
  return generator;
}

export const { Molecule, ForceFieldMMFF94 } = library;
