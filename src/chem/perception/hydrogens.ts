import { CARBON, HYDROGEN, NITROGEN, OXYGEN, groupOf, typicalBondLength } from '../elements';
import { anglesAt, distance } from '../geometry';
import { range, sum } from '../numeric';
import type { Skeleton } from './skeleton';

/** A carbene or carbanion has one such carbon and an aryne two, with all their hydrogens. */
const UNSATURATED_CARBONS_IN_REAL_SPECIES = 2;

/** Whether the shape of a structure without bond orders shows that hydrogens were left out, as in a crystal structure. */
export function seemsToLackHydrogens(skeleton: Skeleton): boolean {
  const { elements, partners, metals } = skeleton;
  const atoms = range(elements.length).filter((atom) => !metals[atom].length);
  const open = atoms.filter((atom) => elements[atom] === CARBON && hasRoomForHydrogen(skeleton, atom)).length;
  const isBare = (atom: number): boolean =>
    [CARBON, NITROGEN, OXYGEN].includes(elements[atom]) && !partners[atom].length;
  return (
    open > (elements.includes(HYDROGEN) ? UNSATURATED_CARBONS_IN_REAL_SPECIES : 0) ||
    (elements.length > 1 && atoms.some(isBare))
  );
}

function hasRoomForHydrogen({ elements, xyz, partners }: Skeleton, carbon: number): boolean {
  const around = partners[carbon];
  const longerThan = (order: 1 | 3, slack: number) => (other: number) =>
    distance(xyz, carbon, other) > (typicalBondLength(CARBON, elements[other], order) ?? 0) + slack;
  // The hydrogens of CF2 or CF3- cannot be told from the shape, and such species are real.
  if (around.length > 1 && around.every((other) => groupOf(elements[other]) === 17)) return false;
  if (around.length === 1) return around.every(longerThan(3, 0.1));
  if (around.length === 2) return anglesAt(xyz, carbon, around)[0] < 140;
  return around.length === 3 && sum(anglesAt(xyz, carbon, around)) < 340 && around.every(longerThan(1, -0.03));
}
