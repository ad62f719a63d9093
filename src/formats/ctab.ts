import { isMetal } from '../chem/elements';
import { type Bond, type Graph, pairKey, plainGraph } from '../chem/graph';
import { kekulize } from '../chem/kekulize';
import { quoted } from '../chem/problem';
import { fillImplicitHydrogens } from '../chem/valence';
import { nuclideOfSymbol } from './element-label';
import { type RawRecord, checkAtomCount, faultAt, readCoordinate } from './format';
import { parseInteger } from './numbers';

/** A radical code of 1 is a singlet carbene, 2 a doublet, 3 a triplet. */
const UNPAIRED_BY_RADICAL_CODE = [0, 2, 1, 2];
const BOND_TYPES = { aromatic: 4, any: 8, dative: 9 };

/** What the V2000 and V3000 connection tables share. Each `index` is that of a line in the record. */
export class ConnectionTable {
  readonly elements: Uint8Array;
  readonly coordinates: Float64Array;
  readonly graph: Graph;
  readonly atomLines: number[] = [];
  /** Carbenes marked as singlets: their two electrons count for the valence but not for the spin. */
  readonly singletCarbenes = new Set<number>();
  private readonly statedValences = new Map<number, number>();
  private readonly aromatic: Bond[] = [];
  private readonly pairs = new Set<number>();

  constructor(
    private readonly record: RawRecord,
    countsIndex: number,
    atomCount: number,
  ) {
    checkAtomCount(record, countsIndex, atomCount);
    this.elements = new Uint8Array(atomCount);
    this.coordinates = new Float64Array(3 * atomCount);
    this.graph = plainGraph(atomCount);
  }

  integer(index: number, text: string | undefined, what: string, least: number, most: number): number {
    const value = parseInteger(text ?? '');
    if (value !== undefined && value >= least && value <= most) return value;
    throw faultAt(
      this.record,
      index,
      `${what} must be a whole number from ${least} to ${most}, not ${quoted(text ?? '')}.`,
    );
  }

  addAtom(index: number, symbol: string, position: readonly (string | undefined)[]): number {
    const atom = this.atomLines.push(this.record.place.line + index) - 1;
    for (let axis = 0; axis < 3; axis++)
      this.coordinates[3 * atom + axis] = readCoordinate(this.record, index, position[axis]);
    const nuclide = nuclideOfSymbol(symbol);
    if (!nuclide) {
      const remedy = /^(R#?\d*|\*|[AQXL]|\[.*)$/.test(symbol) ? ' Replace R groups and query atoms by real atoms.' : '';
      throw faultAt(this.record, index, `${quoted(symbol)} is not an element.${remedy}`);
    }
    this.elements[atom] = nuclide.element;
    this.graph.isotopes[atom] = nuclide.isotope;
    return atom;
  }

  setProperty(index: number, atom: number, key: string, text: string | undefined): void {
    const { graph } = this;
    if (key === 'CHG') graph.formalCharges[atom] = this.integer(index, text, 'A formal charge', -15, 15);
    if (key === 'MASS' || key === 'ISO') graph.isotopes[atom] = this.integer(index, text, 'A mass number', 0, 999);
    if (key === 'RAD') {
      const code = this.integer(index, text, 'A radical code', 0, 3);
      graph.unpairedElectrons[atom] = UNPAIRED_BY_RADICAL_CODE[code];
      if (code === 1) this.singletCarbenes.add(atom);
    }
    if (key === 'VAL') {
      // 0 states nothing; 15 (V2000) and -1 (V3000) state zero.
      const valence = this.integer(index, text, 'A valence', -1, 30);
      if (valence) this.statedValences.set(atom, valence === 15 ? 0 : Math.max(valence, 0));
    }
  }

  addBond(index: number, begin: number, end: number, typeText: string | undefined, wedge: Bond['wedge']): void {
    const type = this.integer(index, typeText, 'A bond type', 0, 10);
    if (begin === end) throw faultAt(this.record, index, 'The bond joins an atom to itself.');
    if (this.pairs.has(pairKey(begin, end))) throw faultAt(this.record, index, 'These two atoms are already bonded.');
    if (type > BOND_TYPES.aromatic && type < BOND_TYPES.any) {
      throw faultAt(this.record, index, `Bond type ${type} is a query, not a bond. Give it a definite order.`);
    }
    this.pairs.add(pairKey(begin, end));
    const bond: Bond = { begin, end, order: type <= 3 ? type : 0, ...(wedge && { wedge }) };
    const [fromMetal, toMetal] = [isMetal(this.elements[begin]), isMetal(this.elements[end])];
    if (type === BOND_TYPES.dative || (type === BOND_TYPES.any && fromMetal !== toMetal)) {
      Object.assign(
        bond,
        { order: 1, dative: true },
        type === BOND_TYPES.any && fromMetal && { begin: end, end: begin },
      );
    } else if (type === BOND_TYPES.any) {
      this.graph.unresolved = 'the file has bonds of type "any"';
    } else if (type === BOND_TYPES.aromatic) {
      bond.order = 1;
      this.aromatic.push(bond);
    }
    this.graph.bonds.push(bond);
  }

  /** Works out what the table leaves implicit. */
  finish(): void {
    const { elements, graph } = this;
    if (this.aromatic.length && !kekulize(elements, graph, this.aromatic)) {
      graph.unresolved = 'the aromatic bonds of the file fit no Kekulé structure';
      for (const bond of this.aromatic) bond.order = 0;
    }
    if (!graph.unresolved) fillImplicitHydrogens(elements, graph, this.statedValences);
  }
}
