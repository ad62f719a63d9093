import * as z from 'zod';
import { sum } from '../../chem/numeric';
import { type Need, defineFamily, ifDefined, lazy } from '../family';
import { choice, flag, optionSection } from '../option-types';
import { coordinationNumbers } from './coordination';
import { eeqCharges } from './eeq';
import { KALLISTO_BOHR, atomParameters, checkElements } from './parameters';
import { polarizabilities } from './polarizability';

/** The van der Waals radius is this times the seventh root of the polarizability (doi:10.1103/PhysRevLett.121.183401). */
const RADIUS_FACTOR = 2.54;

/** BONAFIDE passes no --cntype for its "cov", and kallisto's command line then takes erf. Its published values are those. */
const COV_MEANS_ERF =
  "As in BONAFIDE, kallisto.cntype = cov gives the plain error-function count. For kallisto's own cov, set it to d4.";

const error = 'two whole numbers from 1, the first smaller, such as [2, 3]';
const shellBorder = z.int({ error }).min(1);

/** The charges couple all atoms, in a matrix of 8 bytes a pair. */
const byCharges = { needs: ['3d', 'hydrogens', 'charge'] satisfies Need[], maxAtoms: 12_000 };

export const kallisto = defineFamily({
  title: 'kallisto: charges, polarizabilities and coordination',
  prefix: 'kallisto3D-atom',
  topic: 'charge',
  citation: 'Caldeweyher, J. Open Source Softw. 2021, 6, 3050, doi:10.21105/joss.03050',
  needs: ['3d', 'hydrogens'],
  maxAtoms: 200_000,
  options: optionSection('kallisto', {
    cntype: choice(
      ['cov', 'exp', 'erf', 'd4'],
      'cov',
      'Counting function of the coordination number. As in BONAFIDE, cov gives the same as erf; d4 is what kallisto itself calls cov.',
    ),
    size: z
      .tuple([shellBorder, shellBorder], { error })
      .refine(([inner, outer]) => inner < outer, { error })
      .default([2, 3])
      .describe('Inner and outer border of the proximity shell, in covalent bond lengths.'),
    vdwtype: choice(['rahm', 'truhlar'], 'rahm', 'The radii that the van der Waals radius is fitted to.'),
    angstrom: flag(false, 'Give the van der Waals radius in Å, not bohr.'),
  }),
  outputs: {
    coordination_number: {
      index: 97,
      title: 'Coordination number',
      meaning: 'Smooth count of the covalently bonded neighbours.',
      topic: 'environment',
    },
    partial_charge: {
      index: 98,
      title: 'Partial charge (EEQ)',
      meaning: 'Charge from electronegativity equilibration.',
      unit: 'e',
      ...byCharges,
    },
    polarizability: {
      index: 99,
      title: 'Polarizability',
      meaning: 'Static polarizability of the atom at its charge and coordination.',
      unit: 'bohr³',
      ...byCharges,
    },
    proximity_shell: {
      index: 100,
      title: 'Proximity shell',
      meaning: 'Smooth count of the atoms in a shell beyond the bonded ones: a measure of crowding.',
      topic: 'environment',
    },
    relative_polarizability: {
      index: 101,
      title: 'Relative polarizability',
      meaning: "The atom's share of the molecule's polarizability.",
      ...byCharges,
    },
    vdw_radius: {
      index: 102,
      title: 'Van der Waals radius in the molecule',
      meaning: 'Radius derived from the polarizability of the atom at its charge.',
      unit: ({ angstrom }) => (angstrom ? 'Å' : 'bohr'),
      topic: 'sterics',
      ...byCharges,
    },
  },
  compute(context, { cntype, size, vdwtype, angstrom }) {
    const coordination = lazy(() => {
      if (cntype === 'cov') context.notify({ severity: 'info', message: COV_MEANS_ERF });
      return context.shared(coordinationNumbers, cntype === 'cov' ? 'erf' : cntype, 1);
    });
    const shells = lazy(() => size.map((reach) => context.shared(coordinationNumbers, 'd4', reach)));
    const charges = lazy(() => context.shared(eeqCharges));
    const alphas = lazy(() => context.shared(polarizabilities));
    const shares = lazy(() => ifDefined(alphas(), toShares));
    const radiusFactors = lazy(() => context.shared(atomParameters).map((atom) => RADIUS_FACTOR * atom[vdwtype]));
    const lengthUnit = angstrom ? KALLISTO_BOHR : 1;
    return (
      checkElements(context.molecule.elements) ?? {
        coordination_number: (atom) => coordination()[atom],
        partial_charge: (atom) => ifDefined(charges(), (values) => values[atom]),
        polarizability: (atom) => ifDefined(alphas(), (values) => values[atom]),
        proximity_shell: (atom) => shells()[1][atom] - shells()[0][atom],
        relative_polarizability: (atom) => ifDefined(shares(), (values) => values[atom]),
        vdw_radius: (atom) =>
          ifDefined(alphas(), (values) => lengthUnit * radiusFactors()[atom] * values[atom] ** (1 / 7)),
      }
    );
  },
});

function toShares(values: Float64Array): Float64Array {
  const total = sum(values);
  return values.map((value) => value / total);
}
