import { HYDROGEN, isMetal } from './elements';
import { type Coordinates, cross, displacement, dot } from './geometry';
import { neighbourLists } from './graph';
import { type Conformer, type Molecule, drawingOf } from './molecule';
import { range } from './numeric';
import { beyondRdkit, loadRdkit } from './rdkit';

/** A quick test that changes whenever a centre inverts or a double bond flips, and for some harmless moves too. */
function stereoSignature({ elements, graph }: Molecule): (xyz: Coordinates) => string {
  const neighbours = neighbourLists(elements.length, graph.bonds);
  const centres = range(elements.length).filter((atom) => {
    const around = neighbours[atom];
    const isPyramid = around.length === 4 || (around.length === 3 && elements[atom] > 10);
    return isPyramid && !isMetal(elements[atom]) && around.filter((other) => elements[other] === HYDROGEN).length < 2;
  });
  const doubles = graph.bonds.filter(
    ({ order, begin, end }) => order === 2 && neighbours[begin].length > 1 && neighbours[end].length > 1,
  );
  return (xyz) => {
    const hands = centres.map((atom) => {
      const [a, b, c] = neighbours[atom].map((other) => displacement(xyz, atom, other));
      return dot(a, cross(b, c));
    });
    const sides = doubles.map(({ begin, end }) => {
      const normalAt = (atom: number, partner: number): ReturnType<typeof cross> =>
        cross(
          displacement(xyz, begin, end),
          displacement(xyz, atom, neighbours[atom].find((other) => other !== partner) as number),
        );
      return dot(normalAt(begin, end), normalAt(end, begin));
    });
    return [...hands, ...sides].map((value) => (value > 0 ? '+' : '-')).join('');
  };
}

/** The conformers that are really stereoisomers of the first. */
export async function stereoisomersAmong(molecule: Molecule): Promise<Conformer[]> {
  const { conformers, graph } = molecule;
  if (conformers.length < 2 || graph.unresolved || beyondRdkit(molecule)) return [];
  const signatureOf = stereoSignature(molecule);
  const signatures = conformers.map(({ coordinates }) => signatureOf(coordinates as Coordinates));
  const examples = new Map(signatures.map((signature, i) => [signature, conformers[i]]));
  if (examples.size === 1) return [];
  const rdkit = await loadRdkit();
  const smiles = new Map(
    [...examples].map(([signature, example]) => [signature, rdkit.smilesOf(drawingOf(molecule, example))]),
  );
  return conformers.filter((_, i) => smiles.get(signatures[i]) !== smiles.get(signatures[0]));
}
