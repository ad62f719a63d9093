import { InputError } from '../../chem/problem';
import {
  type OptionsOf,
  atomList,
  checkAtomList,
  choice,
  flag,
  numberIn,
  optionSection,
  radiusList,
} from '../option-types';
import { pointsPerEdge } from './sphere-grid';

export const PATH = 'morfeus.buried_volume';
export const POINTS_PER_EDGE = { least: 6, most: 2500 };

export const options = optionSection(PATH, {
  excluded_atoms: atomList('Atoms that bury nothing, besides the one at the centre.'),
  radii: radiusList('A radius for each atom in Å, in place of the table and its scale.'),
  include_hs: flag(true, 'Let hydrogens bury volume.'),
  radius: numberIn(0.1, 50, 3.5, 'Radius of the sphere in Å.'),
  radii_type: choice(['alvarez', 'bondi', 'crc', 'truhlar'], 'bondi', 'Table of van der Waals radii.'),
  radii_scale: numberIn(0.01, 10, 1.17, 'Factor on the tabulated radii.'),
  density: numberIn(1e-6, 10, 0.001, 'Volume for each grid point in Å³.'),
  z_axis_atoms: atomList(
    "Atoms whose centre lies on the negative z axis. Without them, octants are in the file's frame.",
  ),
  xz_plane_atoms: atomList('Atoms whose centre lies in the xz plane. They need z_axis_atoms.'),
  distal_volume_method: choice(
    ['sasa', 'buried_volume'],
    'sasa',
    "How the total distal volume gets the molecule's volume: from its surface, or on the grid.",
  ),
  distal_volume_sasa_density: numberIn(1e-4, 10, 0.01, 'Area for each surface point of that method in Å².'),
});

export type BuriedVolumeOptions = OptionsOf<typeof options>;

export function checkOptions(chosen: BuriedVolumeOptions, atomCount: number): void {
  for (const name of ['excluded_atoms', 'z_axis_atoms', 'xz_plane_atoms'] as const) {
    checkAtomList(`${PATH}.${name}`, chosen[name], atomCount);
  }
  if (chosen.xz_plane_atoms.length && !chosen.z_axis_atoms.length) {
    throw new InputError(`${PATH}.xz_plane_atoms needs z_axis_atoms too.`);
  }
  const size = pointsPerEdge(chosen.radius, chosen.density);
  const { least, most } = POINTS_PER_EDGE;
  if (size < least || size > most) {
    throw new InputError(
      `${PATH}.radius and density give ${size} grid points across the sphere; ${least} to ${most} are allowed.`,
    );
  }
}
