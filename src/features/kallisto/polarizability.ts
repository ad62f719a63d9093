// Static atomic polarizabilities of DFT-D4 (doi:10.1063/1.5090222): those of reference atoms, weighted by how near
// their coordination number is and scaled to the atom's charge.
import { minimum } from '../../chem/numeric';
import { type Context, type Undefined, ifDefined } from '../family';
import { coordinationNumbers } from './coordination';
import { eeqCharges } from './eeq';
import { type ElementParameters, atomParameters } from './parameters';

const GAUSSIAN_EXPONENT = 6;
const SCALING_HEIGHT = 3;
const SCALING_STEEPNESS = 2;

/** bohr³. */
export function polarizabilities(context: Context): Float64Array | Undefined {
  const atoms = context.shared(atomParameters);
  const coordination = context.shared(coordinationNumbers, 'd4', 1);
  return ifDefined(context.shared(eeqCharges), (charges) =>
    charges.map((charge, i) => polarizabilityOf(atoms[i], coordination[i], charge)),
  );
}

function polarizabilityOf(element: ElementParameters, coordination: number, charge: number): number {
  const gaps = element.references.map((reference) => (coordination - reference.coordination) ** 2);
  // Taken out of every weight, so that they do not all underflow at a highly coordinated metal.
  const nearest = minimum(gaps);
  let [weighted, weights] = [0, 0];
  element.references.forEach((reference, i) => {
    let weight = 0;
    for (let k = 1; k <= reference.gaussians; k++) weight += Math.exp(GAUSSIAN_EXPONENT * (nearest - k * gaps[i]));
    weighted += weight * reference.polarizability * chargeScaling(element, reference.charge, charge);
    weights += weight;
  });
  return weighted / weights;
}

function chargeScaling(element: ElementParameters, referenceCharge: number, charge: number): number {
  const core = element.effectiveNuclearCharge;
  if (core + charge <= 0) return Math.exp(SCALING_HEIGHT);
  const exponent = SCALING_STEEPNESS * element.scalingHardness * (1 - (core + referenceCharge) / (core + charge));
  return Math.exp(SCALING_HEIGHT * (1 - Math.exp(exponent)));
}
