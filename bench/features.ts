import { maximum, sum } from '../src/chem/numeric';
import { selectFeatures } from '../src/engine/catalogue';
import { computeColumns } from '../src/engine/compute';
import { resolveOptions } from '../src/engine/options';
import { ms, printTable, readMolecules, timed } from './measure';

export interface PeerFeature {
  feature: string;
  peer: string;
  milliseconds: number;
  /** By molecule and atom. */
  values: number[][];
}

export async function benchFeatures(xyz: string, peers: readonly PeerFeature[]): Promise<void> {
  const molecules = await readMolecules(xyz);
  const options = resolveOptions();
  const rows = [['Feature', 'Peer', 'Peer time', 'AtomLens', 'Ratio', 'First call', 'Largest difference']];
  for (const { feature, peer, milliseconds, values } of peers) {
    const features = selectFeatures([feature]);
    const { first, best, result } = await timed(() =>
      molecules.map((molecule) => computeColumns(molecule, molecule.conformers, { features, options })),
    );
    const gaps = values.flatMap((wanted, i) =>
      wanted.map((value, atom) => Math.abs(value - Number(result[i].columns[0].get(feature)?.values[atom]))),
    );
    const difference = gaps.some(Number.isNaN) ? 'values missing' : maximum(gaps).toExponential(0);
    rows.push([
      feature,
      peer,
      ms(milliseconds),
      ms(best),
      `${Math.round(milliseconds / best)}×`,
      ms(first),
      difference,
    ]);
  }
  const atoms = sum(molecules.map(({ elements }) => elements.length));
  printTable(`Every atom of ${molecules.length} drugs (${atoms} atoms), one thread each:`, rows);
}
