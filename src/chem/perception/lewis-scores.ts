// What a Lewis structure pays for its formal charges and gains from agreeing with the geometry. The unit is
// arbitrary; the figures rank chemistry's usual preferences (O- before N- before C-, octets before sextets).
import { CARBON, HYDROGEN, groupOf, symbolOf, typicalBondLength } from '../elements';
import { anglesAt, distance } from '../geometry';
import { clamp, minimum, sum } from '../numeric';
import { type Octet, expandsOctet } from './octet';
import type { Skeleton } from './skeleton';

const ANION: Record<string, number> = { H: 60, B: 60, C: 60, Si: 55, Ge: 55, N: 38, P: 42, As: 42, Sb: 42, O: 25 };
const CATION: Record<string, number> = { H: 60, N: 22, O: 45, S: 35, Se: 35, Te: 35, F: 120, Cl: 70, Br: 60, I: 45 };
const RADICAL: Record<string, number> = { C: 0, N: 10, S: 10, O: 15 };
const FURTHER_CHARGE = 80;
const ANION_AT_METAL = { carbon: 25, other: 8 };
const ANION_IN_YLIDE = 15;
const PLANAR_CARBANION = 45;
const BENT_CUMULENE = 100;
const PYRAMIDAL_PI_DONOR = 100;
const LINEAR_CUMULENE = 30;
const SECOND_PI_OF_TRIPLE = 15;

/**
 * Per unit of the fractional bond order that a bond's length suggests. The light weight chooses among structures but
 * is too small to separate charges, whatever the noise. The heavy one tells a ligand's charge, which nothing else does.
 */
export const GEOMETRY_WEIGHT = { light: 30, heavy: 120 };

/** Per unit of the total charge, where it is not stated. */
export const NET_CHARGE = 22;

export class LewisScores {
  constructor(
    private readonly skeleton: Skeleton,
    private readonly octets: readonly Octet[],
    private readonly geometryWeight: number,
  ) {}

  /** What the atom gains by giving its first or second lone pair to a π bond. Undefined if it cannot. */
  lonePairGain(atom: number, pair: number): number | undefined {
    const { elements, xyz, partners } = this.skeleton;
    const charge = this.octets[atom].charge + pair;
    const gain = this.chargeCost(atom, charge) - this.chargeCost(atom, charge + 1);
    // Unlike nitrogen, the heavier atoms keep their lone pair when they are pyramidal.
    if (expandsOctet(elements[atom]) && partners[atom].length === 3 && sum(anglesAt(xyz, atom, partners[atom])) < 340)
      return gain - PYRAMIDAL_PI_DONOR;
    if (pair === 0) return gain;
    if (partners[atom].length === 2) {
      const [angle] = anglesAt(xyz, atom, partners[atom]);
      return gain + (angle > 165 ? LINEAR_CUMULENE : -BENT_CUMULENE * clamp((150 - angle) / 30, 0, 1));
    }
    if (partners[atom].length === 0) return gain;
    return charge < 0 || this.shortening(atom, partners[atom][0], 2) > 0.5 ? gain - SECOND_PI_OF_TRIPLE : undefined;
  }

  /** What one π bond gains from the distance between its atoms. */
  piBondGain(a: number, b: number): number {
    return this.geometryWeight * (clamp(this.shortening(a, b, 1), 0, 1) - 0.4);
  }

  radicalCost(atom: number): number {
    return RADICAL[symbolOf(this.skeleton.elements[atom])] ?? 10;
  }

  /** What the atom gains by losing a lone pair, as in a carbocation or a carbene. Undefined if it never does. */
  vacancyGain(atom: number): number | undefined {
    const element = this.skeleton.elements[atom];
    const degree = this.skeleton.partners[atom].length;
    const { charge } = this.octets[atom];
    if (charge >= 0 || (groupOf(element) > 15 && degree > 0)) return undefined;
    let sextet = 200;
    if (element === HYDROGEN) sextet = 0;
    else if (element === CARBON) sextet = degree === 3 ? 75 : 150;
    else if (groupOf(element) === 14) sextet = 30;
    return this.chargeCost(atom, charge) - this.chargeCost(atom, charge + 2) - sextet;
  }

  private chargeCost(atom: number, charge: number): number {
    const { elements, metals, partners } = this.skeleton;
    const symbol = symbolOf(elements[atom]);
    if (charge === 0) return 0;
    // The charges of SO2, SO3 and CO stand beside opposite ones in any structure, and are no drawback.
    const isTerminal = (other: number): boolean => partners[other].length === 1;
    const terminals = partners[atom].filter((other) => isTerminal(other) && this.octets[other].charge < 0);
    if (
      charge > 0 &&
      charge <= terminals.length &&
      (expandsOctet(elements[atom]) || (isTerminal(atom) && elements[terminals[0]] === CARBON))
    )
      return 0;
    if (charge > 0) return charge * (CATION[symbol] ?? 25) + (charge - 1) * FURTHER_CHARGE;
    if (metals[atom].length) return -charge * ANION_AT_METAL[elements[atom] === CARBON ? 'carbon' : 'other'];
    const inYlide = partners[atom].some((other) => expandsOctet(elements[other]) && this.octets[other].charge > 0);
    const usual = ANION[symbol] ?? (groupOf(elements[atom]) === 17 ? 10 : 22);
    // The first charge beside a sulfonyl or phosphonium group is cheaper, as it can become a double bond.
    const first = inYlide ? usual - ANION_IN_YLIDE : usual + (this.isPlanarCarbon(atom) ? PLANAR_CARBANION : 0);
    return first + (-charge - 1) * (usual + FURTHER_CHARGE);
  }

  /** A flat carbon is a cation rather than an anion, unless its angle is that of a five-membered ring. */
  private isPlanarCarbon(atom: number): boolean {
    const { elements, xyz, partners } = this.skeleton;
    if (elements[atom] !== CARBON || partners[atom].length !== 3) return false;
    const angles = anglesAt(xyz, atom, partners[atom]);
    return sum(angles) > 350 && Math.abs(minimum(angles) - 107) > 5;
  }

  /** 0 at the typical length of a bond of this order, 1 at that of the next. */
  private shortening(a: number, b: number, order: 1 | 2): number {
    const { elements, xyz } = this.skeleton;
    const longer = typicalBondLength(elements[a], elements[b], order);
    const shorter = typicalBondLength(elements[a], elements[b], order === 1 ? 2 : 3);
    if (longer === undefined || shorter === undefined) return 0;
    return (longer - distance(xyz, a, b)) / Math.max(longer - shorter, 0.08);
  }
}
