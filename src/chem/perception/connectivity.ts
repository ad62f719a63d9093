import { BORON, CARBON, HYDROGEN, covalentRadiusOf, isMetal, periodOf } from '../elements';
import { type Coordinates, distance } from '../geometry';
import type { Bond } from '../graph';
import { NeighbourGrid } from '../neighbour-grid';
import { maximum } from '../numeric';
import { InputError } from '../problem';

export const CONNECTIVITY_METHODS = ['connect_the_dots', 'van_der_waals'] as const;

export interface ConnectivitySettings {
  method: (typeof CONNECTIVITY_METHODS)[number];
  /** Scales the sum of the covalent radii in the method `van_der_waals`. */
  covalentFactor: number;
}

export const DEFAULT_CONNECTIVITY: ConnectivitySettings = { method: 'connect_the_dots', covalentFactor: 1.3 };

/** Å beyond the sum of the covalent radii, as in RDKit and Open Babel. */
const BOND_TOLERANCE = 0.45;
/** Å. Metals that ligands merely hold together come close too, so their own bonds get less room. */
const METAL_METAL_TOLERANCE = 0.1;
/** Å. A bond stretched further than this gives way when an atom has too many. */
const STRETCHED = 0.2;
/** Å. The central bonds of bicyclobutanes and propellanes are stretched less than this. */
const RING_DIAGONAL = 0.3;
/** Å. An atom this much further from a metal than its neighbour is, only follows that neighbour. */
const FOLLOWS_DONOR = 0.35;

/** No real atom has as many, not even a metal inside a fullerene. */
const MOST_CONTACTS = 64;

/** The bonded pairs, with order 0, in RDKit's order: by higher atom, then by lower atom descending. */
export function perceiveConnectivity(elements: Uint8Array, xyz: Coordinates, settings: ConnectivitySettings): Bond[] {
  const radii = new Float64Array(elements).map(covalentRadiusOf);
  const byFactor = settings.method === 'van_der_waals';
  const reach = (radiusSum: number, betweenMetals: boolean): number =>
    byFactor
      ? radiusSum * settings.covalentFactor
      : radiusSum + (betweenMetals ? METAL_METAL_TOLERANCE : BOND_TOLERANCE);

  const grid = new NeighbourGrid(xyz, reach(2 * maximum(radii), false));
  const neighbours = Array.from(elements, (element, a) => {
    const inReach = (b: number): boolean =>
      distance(xyz, a, b) <= reach(radii[a] + radii[b], isMetal(element) && isMetal(elements[b]));
    const contacts = grid.around(a).filter(inReach);
    if (contacts.length <= MOST_CONTACTS) return contacts;
    throw new InputError(
      `Atom ${a} is within bonding distance of ${contacts.length} others. Check that the coordinates are in Å.`,
    );
  });
  if (!byFactor) {
    const contacts = new Contacts(elements, neighbours, (a, b) => distance(xyz, a, b) - radii[a] - radii[b]);
    contacts.dropRingDiagonals();
    contacts.dropSurplusBonds();
    contacts.dropBystandersOfMetals();
  }
  const bonds: Bond[] = [];
  neighbours.forEach((list, begin) => {
    for (const end of list.sort((a, b) => b - a)) if (end < begin) bonds.push({ begin, end, order: 0 });
  });
  return bonds;
}

/** Removes close contacts that are no bonds. `stretch` is a distance less the covalent radii. */
class Contacts {
  constructor(
    private readonly elements: Uint8Array,
    private readonly neighbours: number[][],
    private readonly stretch: (a: number, b: number) => number,
  ) {}

  /** Opposite atoms of a four-membered ring come nearly as close as bonded ones. */
  dropRingDiagonals(): void {
    const diagonals: [number, number][] = [];
    this.neighbours.forEach((list, atom) => {
      for (const other of list) {
        if (other > atom || this.stretch(atom, other) < RING_DIAGONAL) continue;
        if ([atom, other].some((end) => isMetal(this.elements[end]) || this.elements[end] === BORON)) continue;
        if (this.nonMetalsAround(atom).filter((corner) => this.bonded(corner, other)).length > 1)
          diagonals.push([atom, other]);
      }
    });
    this.drop(diagonals);
  }

  dropSurplusBonds(): void {
    const { elements } = this;
    const surplus: [number, number][] = [];
    elements.forEach((element, atom) => {
      const most = element === HYDROGEN ? 1 : 4;
      if (this.neighbours[atom].length <= most || periodOf(element) > 2 || isMetal(element)) return;
      const partners = this.nonMetalsAround(atom).sort((a, b) => this.stretch(atom, a) - this.stretch(atom, b));
      // Boranes and carboranes really have bridging hydrogens and six-coordinate atoms.
      if (partners.filter((partner) => elements[partner] === BORON).length > 1) return;
      for (const partner of partners.slice(most)) {
        if (element === HYDROGEN || this.stretch(atom, partner) > STRETCHED) surplus.push([atom, partner]);
      }
    });
    this.drop(surplus);
  }

  dropBystandersOfMetals(): void {
    const bystanders: [number, number][] = [];
    this.elements.forEach((element, metal) => {
      if (!isMetal(element)) return;
      for (const atom of this.nonMetalsAround(metal)) if (this.isBystander(metal, atom)) bystanders.push([metal, atom]);
    });
    this.drop(bystanders);
  }

  private isBystander(metal: number, atom: number): boolean {
    const { elements } = this;
    const partners = this.nonMetalsAround(atom);
    if (elements[atom] === HYDROGEN) return partners.some((other) => ![HYDROGEN, BORON].includes(elements[other]));
    if (partners.length >= 4)
      return this.stretch(metal, atom) > STRETCHED || partners.some((p) => this.bonded(metal, p));
    const lead = (other: number): number => this.stretch(metal, atom) - this.stretch(metal, other);
    const donors = partners.filter((other) => elements[other] !== HYDROGEN && this.bonded(metal, other));
    // The middle atom of a four-membered chelate: the carbon of a carboxylate, the nitrogen of a nitrate.
    const bridgesChelate = donors.filter((other) => elements[other] !== CARBON && lead(other) > 0.1).length > 1;
    return bridgesChelate || donors.some((other) => lead(other) > FOLLOWS_DONOR);
  }

  private bonded(a: number, b: number): boolean {
    return this.neighbours[a].includes(b);
  }

  private nonMetalsAround(atom: number): number[] {
    return this.neighbours[atom].filter((other) => !isMetal(this.elements[other]));
  }

  private drop(pairs: readonly [number, number][]): void {
    for (const [a, b] of pairs) {
      this.neighbours[a] = this.neighbours[a].filter((other) => other !== b);
      this.neighbours[b] = this.neighbours[b].filter((other) => other !== a);
    }
  }
}
