import { type Cell, type Output, Undefined, defineFamily, ifDefined, perRow } from '../family';
import { Burial, type Volumes } from './burial';
import { checkOptions, options } from './buried-volume-options';
import { NO_ROTATION, type Rotation, octantFrame } from './octant-frame';
import { sphereVolume } from './sphere-grid';

const OCTANTS = ['+x +y +z', '-x +y +z', '+x -y +z', '-x -y +z', '+x +y -z', '-x +y -z', '+x -y -z', '-x -y -z'];
const QUADRANTS = ['+x +y', '-x +y', '-x -y', '+x -y'];
const UPPER_OCTANT_OF_QUADRANT = [0, 1, 3, 2];

const toQuadrants = (octants: number[]): number[] => UPPER_OCTANT_OF_QUADRANT.map((k) => octants[k] + octants[k + 4]);

const BURIED: Output = {
  title: 'Buried volume',
  meaning: 'Volume of a sphere about the atom that the other atoms fill',
  unit: 'Å³',
};
const FREE: Output = {
  title: 'Free volume',
  meaning: 'Volume of a sphere about the atom that no other atom fills',
  unit: 'Å³',
};
const BURIED_FRACTION: Output = {
  title: 'Buried volume, fraction',
  meaning: 'Share of a sphere about the atom that the other atoms fill (%Vbur / 100)',
};
const FREE_FRACTION: Output = {
  title: 'Free volume, fraction',
  meaning: 'Share of a sphere about the atom that no other atom fills',
};
// These two visit the whole molecule for each atom.
const DISTAL: Output = {
  title: 'Distal volume',
  meaning: 'Volume of the other atoms outside the sphere',
  unit: 'Å³',
  maxAtoms: 2000,
};
const MOLECULAR: Output = {
  title: 'Molecular volume',
  meaning: 'Volume of all the other atoms',
  unit: 'Å³',
  maxAtoms: 2000,
};

const whole = (index: number, output: Output): Output => ({ ...output, index, meaning: `${output.meaning}.` });
const split =
  (part: string, components: string[]) =>
  (index: number, output: Output): Output => ({
    ...output,
    index,
    title: `${output.title}, by ${part}`,
    meaning: `${output.meaning}, in each ${part}.`,
    type: 'vector',
    components,
  });
const [byOctant, byQuadrant] = [split('octant', OCTANTS), split('quadrant', QUADRANTS)];

export const buriedVolume = defineFamily({
  title: 'morfeus: buried volume',
  prefix: 'morfeus3D-atom',
  topic: 'sterics',
  citation:
    'Falivene et al., Organometallics 2016, 35, 2286, doi:10.1021/acs.organomet.6b00371, as morfeus 0.8.0 computes it',
  needs: ['3d', 'hydrogens'],
  maxAtoms: 200_000,
  options,
  outputs: {
    buried_volume: whole(167, BURIED),
    buried_volume_octants: byOctant(168, BURIED),
    buried_volume_quadrants: byQuadrant(169, BURIED),
    distal_volume: whole(174, DISTAL),
    distal_volume_octants: byOctant(175, DISTAL),
    distal_volume_quadrants: byQuadrant(176, DISTAL),
    fraction_buried_volume: whole(177, BURIED_FRACTION),
    fraction_buried_volume_octants: byOctant(178, BURIED_FRACTION),
    fraction_buried_volume_quadrants: byQuadrant(179, BURIED_FRACTION),
    fraction_free_volume: whole(180, FREE_FRACTION),
    fraction_free_volume_octants: byOctant(181, FREE_FRACTION),
    fraction_free_volume_quadrants: byQuadrant(182, FREE_FRACTION),
    free_volume: whole(183, FREE),
    free_volume_octants: byOctant(184, FREE),
    free_volume_quadrants: byQuadrant(185, FREE),
    molecular_volume_octants: byOctant(186, MOLECULAR),
    molecular_volume_quadrants: byQuadrant(187, MOLECULAR),
  },
  compute(context, chosen) {
    checkOptions(chosen, context.molecule.elements.length);
    const burial = new Burial(context, chosen);
    const sphere = sphereVolume(chosen.radius);
    const frame = perRow((atom) => octantFrame(context.coordinates, atom, chosen.z_axis_atoms, chosen.xz_plane_atoms));
    // Totals do not depend on the frame, so they exist where the octants do not.
    const rotation = (atom: number): Rotation => {
      const found = frame(atom);
      return found instanceof Undefined ? NO_ROTATION : found;
    };
    const buried = perRow((atom) => burial.withinSphere(atom, rotation(atom)));
    const molecular = perRow((atom) => burial.wholeOnGrid(atom, rotation(atom)));
    const molecularTotal = (atom: number): number | Undefined =>
      chosen.distal_volume_method === 'sasa'
        ? burial.wholeBySurface(atom, rotation(atom))
        : ifDefined(molecular(atom), ({ total }) => total);
    const distal = (atom: number): Pick<Volumes, 'octants'> | Undefined =>
      ifDefined(molecular(atom), ({ octants }) => ({
        octants: octants.map((volume, k) => volume - buried(atom).octants[k]),
      }));

    type Source = typeof distal;
    /** From the volume filled, and the volume there is, in a part of the sphere. */
    type Measure = (filled: number, room: number) => number;
    const total =
      (measure: Measure) =>
      (atom: number): Cell =>
        measure(buried(atom).total, sphere);
    const parts =
      (group: (octants: number[]) => number[]) =>
      (source: Source, measure: Measure) =>
      (atom: number): Cell =>
        ifDefined(frame(atom), () =>
          ifDefined(source(atom), ({ octants }) =>
            group(octants).map((filled, _, all) => measure(filled, sphere / all.length)),
          ),
        );
    const [octants, quadrants] = [parts((each) => each), parts(toQuadrants)];
    // A distal volume is a difference of two grids, and can come out just below zero.
    const volume = (filled: number): number => Math.max(0, filled);
    const free: Measure = (filled, room) => room - filled;
    const fraction: Measure = (filled, room) => filled / room;
    const freeFraction: Measure = (filled, room) => 1 - filled / room;
    return {
      buried_volume: total(volume),
      buried_volume_octants: octants(buried, volume),
      buried_volume_quadrants: quadrants(buried, volume),
      distal_volume: (atom) => ifDefined(molecularTotal(atom), (all) => volume(all - buried(atom).total)),
      distal_volume_octants: octants(distal, volume),
      distal_volume_quadrants: quadrants(distal, volume),
      fraction_buried_volume: total(fraction),
      fraction_buried_volume_octants: octants(buried, fraction),
      fraction_buried_volume_quadrants: quadrants(buried, fraction),
      fraction_free_volume: total(freeFraction),
      fraction_free_volume_octants: octants(buried, freeFraction),
      fraction_free_volume_quadrants: quadrants(buried, freeFraction),
      free_volume: total(free),
      free_volume_octants: octants(buried, free),
      free_volume_quadrants: quadrants(buried, free),
      molecular_volume_octants: octants(molecular, volume),
      molecular_volume_quadrants: quadrants(molecular, volume),
    };
  },
});
