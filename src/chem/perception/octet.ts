import { BORON, HYDROGEN, NITROGEN, groupOf, isMetal, periodOf, valenceElectronsOf } from '../elements';
import { anglesAt } from '../geometry';
import type { Skeleton } from './skeleton';

/** An atom in the structure that perception starts from: single bonds only, and lone pairs up to a full shell. */
export interface Octet {
  charge: number;
  /** Lone pairs that can become part of a π bond, lose one electron, or be removed. */
  lonePairs: number;
}

/** Degrees. Two bonds this close to opposite form a three-centre bond, which leaves room for one more pair. */
const OPPOSITE = 160;

/** From the third period on, an atom of groups 15 to 18 can turn X+ Y- into X=Y. */
export const expandsOctet = (element: number): boolean =>
  periodOf(element) > 2 && groupOf(element) >= 15 && !isMetal(element);

/** Undefined where no Lewis structure has an atom with this many bonds. */
export function octetOf(skeleton: Skeleton, atom: number): Octet | undefined {
  const element = skeleton.elements[atom];
  const partners = skeleton.partners[atom];
  const degree = partners.length;
  if (isMetal(element)) return { charge: 0, lonePairs: 0 };
  if (degree > [1, 4, 7][Math.min(periodOf(element), 3) - 1]) return undefined;

  const fullShell = periodOf(element) === 1 ? 1 : element === BORON ? 3 : 4;
  const lonePairs = Math.max(0, fullShell - degree);
  const charge = valenceElectronsOf(element) - degree - 2 * lonePairs;
  if (expandsOctet(element) && degree > 1) {
    const extraPairs = extraLonePairs(skeleton, atom, charge);
    if (extraPairs > 0) return { charge: charge - 2 * extraPairs, lonePairs: 0 };
  }
  return { charge, lonePairs: groupOf(element) === 18 ? 0 : lonePairs };
}

/** The pairs beyond an octet in SF4, ClF3, I3- or PhI(OAc)2. */
function extraLonePairs({ elements, xyz, partners }: Skeleton, atom: number, octetCharge: number): number {
  const degree = partners[atom].length;
  const anionicPartners = partners[atom].filter((other) => {
    const [element, bonds] = [elements[other], partners[other].length];
    return (groupOf(element) === 16 && bonds === 1) || (element === NITROGEN && bonds <= 2);
  }).length;
  const axes = anglesAt(xyz, atom, partners[atom]).filter((angle) => angle > OPPOSITE).length;
  const hasOnlyHydrogens = partners[atom].every((other) => elements[other] === HYDROGEN);
  const byShape = hasOnlyHydrogens ? 0 : Math.min(4 + axes, 6) - Math.max(4, degree);
  const keepsChargeSmall = Math.floor((octetCharge + 1) / 2);
  const byCharge = Math.floor((octetCharge - anionicPartners) / 2);
  return Math.max(0, byCharge, Math.min(byShape, keepsChargeSmall));
}
