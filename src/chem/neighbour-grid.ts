import { type Coordinates, squaredDistance } from './geometry';

/** Up to this many atoms, testing all of them is faster than looking up 27 cells. */
const FEW_ATOMS = 150;

/** Finds the atoms within a fixed distance of an atom in constant time, by hashing cubic cells. */
export class NeighbourGrid {
  private readonly atomCount: number;
  private readonly cells: Int32Array;
  private readonly firstInBucket: Int32Array;
  private readonly nextInBucket: Int32Array;

  constructor(
    private readonly xyz: Coordinates,
    private readonly cutoff: number,
  ) {
    this.atomCount = xyz.length / 3;
    const hashed = this.atomCount > FEW_ATOMS ? this.atomCount : 0;
    this.cells = new Int32Array(3 * hashed);
    this.firstInBucket = new Int32Array(hashed && 2 ** Math.ceil(Math.log2(2 * hashed))).fill(-1);
    this.nextInBucket = new Int32Array(hashed);
    for (let i = 0; i < 3 * hashed; i++) this.cells[i] = Math.floor(xyz[i] / cutoff);
    for (let atom = 0; atom < hashed; atom++) {
      const bucket = this.bucketOf(this.cells[3 * atom], this.cells[3 * atom + 1], this.cells[3 * atom + 2]);
      this.nextInBucket[atom] = this.firstInBucket[bucket];
      this.firstInBucket[bucket] = atom;
    }
  }

  /** The other atoms no further away than the cutoff, in no particular order. */
  around(atom: number): number[] {
    const { xyz, cells } = this;
    const limit = this.cutoff * this.cutoff;
    const found: number[] = [];
    if (this.atomCount <= FEW_ATOMS) {
      for (let other = 0; other < this.atomCount; other++) {
        if (other !== atom && squaredDistance(xyz, atom, other) <= limit) found.push(other);
      }
      return found;
    }
    for (let x = cells[3 * atom] - 1; x <= cells[3 * atom] + 1; x++) {
      for (let y = cells[3 * atom + 1] - 1; y <= cells[3 * atom + 1] + 1; y++) {
        for (let z = cells[3 * atom + 2] - 1; z <= cells[3 * atom + 2] + 1; z++) {
          for (let other = this.firstInBucket[this.bucketOf(x, y, z)]; other >= 0; other = this.nextInBucket[other]) {
            const inCell = cells[3 * other] === x && cells[3 * other + 1] === y && cells[3 * other + 2] === z;
            if (inCell && other !== atom && squaredDistance(xyz, atom, other) <= limit) found.push(other);
          }
        }
      }
    }
    return found;
  }

  private bucketOf(x: number, y: number, z: number): number {
    const hash = Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791);
    return hash & (this.firstInBucket.length - 1);
  }
}
