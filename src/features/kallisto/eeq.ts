// Electronegativity equilibration (doi:10.1063/1.5090222): the Gaussian charges of least energy with a given sum.
import erf from '@stdlib/math-base-special-erf';
import { distance } from '../../chem/geometry';
import { type Context, Undefined } from '../family';
import { coordinationNumbers } from './coordination';
import { KALLISTO_BOHR, atomParameters } from './parameters';

/** Eh/e: the spread of electronegativities at which they count as equal. */
const EQUALISED = 1e-12;
const MOST_ITERATIONS = 2000;
/** erf is 1 in double precision from here on. */
const ERF_SATURATES = 6;

export function eeqCharges(context: Context): Float64Array | Undefined {
  const coordination = context.shared(coordinationNumbers, 'd4', 1);
  const electronegativities = new Float64Array(
    context
      .shared(atomParameters)
      .map((atom, i) => atom.electronegativity - atom.coordinationFactor * Math.sqrt(coordination[i])),
  );
  const charges = equalise(coulombMatrix(context), electronegativities, context.molecule.charge);
  return charges ?? new Undefined('The charge equilibration has no solution for this geometry');
}

/** The lower triangle, row by row. */
function coulombMatrix(context: Context): Float64Array {
  const atoms = context.shared(atomParameters);
  const { coordinates } = context;
  const squaredWidths = new Float64Array(atoms.map((atom) => atom.chargeWidth ** 2));
  const matrix = new Float64Array((atoms.length * (atoms.length + 1)) / 2);
  for (let i = 0, at = 0; i < atoms.length; i++) {
    for (let j = 0; j < i; j++) {
      const r = distance(coordinates, i, j) / KALLISTO_BOHR;
      const reduced = r / Math.sqrt(squaredWidths[i] + squaredWidths[j]);
      matrix[at++] = (reduced < ERF_SATURATES ? erf(reduced) : 1) / r;
    }
    matrix[at++] = atoms[i].hardness + Math.sqrt(2 / Math.PI) / atoms[i].chargeWidth;
  }
  return matrix;
}

function multiply(triangle: Float64Array, vector: Float64Array, product: Float64Array): void {
  for (let i = 0, at = 0; i < vector.length; i++) {
    const own = vector[i];
    let total = 0;
    for (let j = 0; j < i; j++, at++) {
      total += triangle[at] * vector[j];
      product[j] += triangle[at] * own;
    }
    product[i] = total + triangle[at++] * own;
  }
}

function innerProduct(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function removeMean(vector: Float64Array): void {
  let total = 0;
  for (let i = 0; i < vector.length; i++) total += vector[i];
  for (let i = 0; i < vector.length; i++) vector[i] -= total / vector.length;
}

/** Conjugate gradients within the plane of constant total charge: quadratic in the atoms, where elimination is cubic. */
function equalise(
  matrix: Float64Array,
  electronegativities: Float64Array,
  totalCharge: number,
): Float64Array | undefined {
  const size = electronegativities.length;
  const charges = new Float64Array(size).fill(totalCharge / size);
  const response = new Float64Array(size);
  multiply(matrix, charges, response);
  const force = electronegativities.map((value, i) => -value - response[i]);
  removeMean(force);
  const direction = force.slice();
  let squaredForce = innerProduct(force, force);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    if (squaredForce <= size * EQUALISED ** 2) return charges;
    multiply(matrix, direction, response);
    const step = squaredForce / innerProduct(direction, response);
    for (let i = 0; i < size; i++) {
      charges[i] += step * direction[i];
      force[i] -= step * response[i];
    }
    removeMean(force);
    const previous = squaredForce;
    squaredForce = innerProduct(force, force);
    for (let i = 0; i < size; i++) direction[i] = force[i] + (squaredForce / previous) * direction[i];
  }
  return undefined;
}
