// Coordination numbers of DFT-D3 (doi:10.1063/1.3382344) and DFT-D4 (doi:10.1063/1.5090222).
import erf from '@stdlib/math-base-special-erf';
import { distance } from '../../chem/geometry';
import { NeighbourGrid } from '../../chem/neighbour-grid';
import { maximum } from '../../chem/numeric';
import type { Context } from '../family';
import { KALLISTO_BOHR, atomParameters } from './parameters';

/** `d4` is `erf` weighted by electronegativity, which kallisto calls "cov". */
type CountingFunction = 'exp' | 'erf' | 'd4';

/** bohr. */
const CUTOFF = Math.sqrt(800);
/** Beyond this many bond lengths, the error-function count is zero in double precision. */
const ERF_RANGE = 1.8;

const byExponential = (stretch: number): number => 1 / (1 + Math.exp(16 * (1 - 1 / stretch)));
const byErrorFunction = (stretch: number): number => 0.5 * (1 + erf(7.5 * (1 - stretch)));
const covalency = (electronegativityGap: number): number =>
  4.10451 * Math.exp(-((Math.abs(electronegativityGap) + 19.08857) ** 2) / (2 * 11.28174 ** 2));

/** `reach` multiplies the covalent radii, to count the atoms of a wider shell. */
export function coordinationNumbers(context: Context, counting: CountingFunction, reach: number): Float64Array {
  const { coordinates } = context;
  const atoms = context.shared(atomParameters);
  const longestBond = 2 * reach * maximum(atoms.map((atom) => atom.covalentRadius));
  const cutoff = counting === 'exp' ? CUTOFF : Math.min(CUTOFF, ERF_RANGE * longestBond);
  const grid = new NeighbourGrid(coordinates, cutoff * KALLISTO_BOHR);
  const numbers = new Float64Array(atoms.length);
  atoms.forEach((a, i) => {
    for (const j of grid.around(i)) {
      if (j > i) continue;
      const b = atoms[j];
      const stretch = distance(coordinates, i, j) / KALLISTO_BOHR / (reach * (a.covalentRadius + b.covalentRadius));
      if (counting !== 'exp' && stretch > ERF_RANGE) continue;
      let count = counting === 'exp' ? byExponential(stretch) : byErrorFunction(stretch);
      if (counting === 'd4') count *= covalency(a.paulingElectronegativity - b.paulingElectronegativity);
      numbers[i] += count;
      numbers[j] += count;
    }
  });
  return numbers;
}
