import { drawingOf } from '../src/chem/molecule';
import { range } from '../src/chem/numeric';
import { type Rdkit, graphOf, loadRdkit } from '../src/chem/rdkit';
import { ms, printTable, readMolecules, timed } from './measure';

export interface PeerPerception {
  xyz: string;
  truth: string[];
  found: (string | null)[];
  milliseconds: number;
}

/** Å between copies of the peptide. */
const SPACING = 30;

/** The same compound by InChI without stereo, and not a radical or a charge-separated stand-in. S+ O- passes for S=O. */
function agrees(rdkit: Rdkit, found: string | null, truth: string): boolean {
  const identify = (smiles: string): [string, number] =>
    rdkit.with(smiles, (molecule) => {
      const { formalCharges, unpairedElectrons } = graphOf(molecule).graph;
      const odd = formalCharges.filter((charge, atom) => charge || unpairedElectrons[atom]).length;
      return [molecule.get_inchi().replace(/\/[btms][^/]*/g, ''), odd];
    });
  if (!found) return false;
  try {
    const [[inchi, odd], [trueInchi, trueOdd]] = [identify(found), identify(truth)];
    return inchi === trueInchi && odd <= trueOdd + 2 * (truth.match(/[SP]/g)?.length ?? 0);
  } catch {
    return false;
  }
}

export async function benchPerception({ xyz, truth, found, milliseconds }: PeerPerception): Promise<void> {
  const rdkit = await loadRdkit();
  const row = (name: string, smiles: (string | null)[], time: number): string[] => [
    name,
    `${truth.filter((wanted, i) => agrees(rdkit, smiles[i], wanted)).length} of ${truth.length}`,
    ms(time),
  ];
  const ours = async (name: string, text: string): Promise<string[]> => {
    const { best, result } = await timed(() => readMolecules(text));
    return row(
      name,
      result.map((molecule) => (molecule.graph.unresolved ? null : rdkit.smilesOf(drawingOf(molecule)))),
      best,
    );
  };
  printTable('From XYZ text to a Lewis structure, for NCI compounds:', [
    ['Method', 'Right', 'Time'],
    row('RDKit DetermineBonds, charge given', found, milliseconds),
    await ours('AtomLens, charge given', xyz),
    await ours('AtomLens, charge not given', xyz.replace(/ charge=-?\d+/g, '')),
  ]);
}

export async function benchLargeStructures(peptide: string): Promise<void> {
  const atoms = peptide
    .trim()
    .split('\n')
    .slice(2)
    .map((line) => line.split(' '));
  const rows = [['Atoms', 'Time']];
  for (const size of [1000, 10_000, 100_000]) {
    const copies = Math.ceil(size / atoms.length);
    const lines = range(copies).flatMap((copy) => {
      const shift = [copy % 10, Math.floor(copy / 10) % 10, Math.floor(copy / 100)];
      return atoms.map(([symbol, ...position]) =>
        [symbol, ...position.map((x, axis) => (Number(x) + SPACING * shift[axis]).toFixed(5))].join(' '),
      );
    });
    const { best, result } = await timed(() => readMolecules(`${lines.length}\n\n${lines.join('\n')}\n`));
    rows.push([lines.length.toLocaleString('en-US'), result[0].graph.unresolved ?? ms(best)]);
  }
  printTable('The same for copies of a charged, aromatic peptide in one structure:', rows);
}
