import { positionOf } from '../../chem/geometry';
import { NeighbourGrid } from '../../chem/neighbour-grid';
import { maximum, sum } from '../../chem/numeric';
import { defineFamily, lazy } from '../family';
import { choice, numberIn, optionSection, radiusList } from '../option-types';
import { exposureOf } from './exposure';
import { atomRadii } from './radii';

const PATH = 'morfeus.sasa';

export const surfaceArea = defineFamily({
  title: 'morfeus: solvent-accessible surface area',
  prefix: 'morfeus3D-atom',
  topic: 'sterics',
  citation:
    'Shrake and Rupley, J. Mol. Biol. 1973, 79, 351, doi:10.1016/0022-2836(73)90011-9, as morfeus 0.8.0 computes it',
  needs: ['3d', 'hydrogens'],
  maxAtoms: 200_000,
  options: optionSection(PATH, {
    radii: radiusList('A radius for each atom in Å, in place of the table.'),
    radii_type: choice(['bondi', 'crc'], 'crc', 'Table of van der Waals radii.'),
    probe_radius: numberIn(0, 10, 1.4, 'Radius of the solvent probe in Å.'),
    density: numberIn(1e-4, 10, 0.01, 'Area for each surface point in Å².'),
  }),
  outputs: {
    sas_atom_area: {
      index: 196,
      title: 'Solvent-accessible area',
      meaning: "The part of the molecule's solvent-accessible surface that belongs to the atom.",
      unit: 'Å²',
    },
    sas_fraction_atom_area: {
      index: 197,
      title: 'Solvent-accessible area, fraction',
      meaning: "The atom's share of the molecule's solvent-accessible surface.",
    },
  },
  compute(context, options) {
    const { coordinates } = context;
    const radii = atomRadii(context, PATH, options).map((radius) => radius + options.probe_radius);
    const balls = Array.from(radii, (radius, atom) => ({ centre: positionOf(coordinates, atom), radius }));
    const grid = new NeighbourGrid(coordinates, 2 * maximum(radii));
    const known: number[] = [];
    const areaOf = (atom: number): number =>
      (known[atom] ??= exposureOf(
        balls[atom],
        grid.around(atom).map((other) => balls[other]),
        options.density,
      ).area);
    const total = lazy(() => sum(balls.map((_, atom) => areaOf(atom))));
    return { sas_atom_area: areaOf, sas_fraction_atom_area: (atom) => areaOf(atom) / total() };
  },
});
