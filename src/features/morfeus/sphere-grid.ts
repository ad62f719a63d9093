import type { Vector } from '../../chem/geometry';
import { roundHalfToEven } from '../../chem/numeric';

export interface Ball {
  centre: Vector;
  radius: number;
}

/** Shares of the grid points that lie in some ball. Octant k is on the negative side of x, y, z for bits 0, 1, 2 of k. */
export interface Coverage {
  total: number;
  octants: number[];
}

export const sphereVolume = (radius: number): number => (4 * radius ** 3 * Math.PI) / 3;

/** Points along each edge of the cube around a sphere, for `density` Å³ a point. */
export function pointsPerEdge(radius: number, density: number): number {
  return roundHalfToEven((((sphereVolume(radius) / density) * 6) / Math.PI) ** (1 / 3));
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function setBits(bits: Int32Array, rowStart: number, first: number, last: number): void {
  const [head, tail] = [-1 << (first & 31), -1 >>> (31 - (last & 31))];
  const firstWord = rowStart + (first >> 5);
  const lastWord = rowStart + (last >> 5);
  if (firstWord === lastWord) {
    bits[firstWord] |= head & tail;
    return;
  }
  bits[firstWord] |= head;
  for (let word = firstWord + 1; word < lastWord; word++) bits[word] = -1;
  bits[lastWord] |= tail;
}

/** The side of a coordinate plane; a point in the plane, or at a pole of the sphere, is in no octant. */
const POSITIVE = 0;
const NEGATIVE = 1;
const NEITHER = -1;

/**
 * The points of a cubic grid that lie in a sphere about the origin: the very points that morfeus tests one by one.
 * Here each line along z is a row of bits, and a ball sets a whole run of them for one square root.
 */
export class SphereGrid {
  private readonly step: number;
  private readonly ticks: Float64Array;
  private readonly sides: Int8Array;
  private readonly words: number;
  /** The first and last point of each line that is inside the sphere. */
  private readonly lineStart: Int16Array;
  private readonly lineEnd: Int16Array;
  private readonly positiveMask: Int32Array;
  private readonly negativeMask: Int32Array;
  /** One plane of constant x. */
  private readonly bits: Int32Array;
  /** The points of each octant, then all points. */
  private readonly capacity = new Float64Array(9);

  constructor(
    readonly radius: number,
    private readonly size: number,
  ) {
    this.step = (2 * radius) / (size - 1);
    this.ticks = new Float64Array(size).map((_, i) => (i === size - 1 ? radius : i * this.step - radius));
    this.sides = new Int8Array(size).map((_, i) => {
      const tick = this.ticks[i];
      return tick === 0 || Math.abs(tick) === radius ? NEITHER : tick > 0 ? POSITIVE : NEGATIVE;
    });
    this.words = (size + 31) >> 5;
    this.bits = new Int32Array(size * this.words);
    this.positiveMask = new Int32Array(this.words);
    this.negativeMask = new Int32Array(this.words);
    setBits(this.positiveMask, 0, this.sides.indexOf(POSITIVE), size - 2);
    setBits(this.negativeMask, 0, 1, this.sides.lastIndexOf(NEGATIVE));
    this.lineStart = new Int16Array(size * size);
    this.lineEnd = new Int16Array(size * size);
    this.traceSphere();
  }

  cover(balls: readonly Ball[]): Coverage {
    const { size, ticks, radius, words, bits, lineStart, lineEnd } = this;
    const perStep = 1 / this.step;
    const counts = new Float64Array(9);
    for (let i = 0; i < size; i++) {
      let [firstLine, lastLine] = [size, -1];
      for (const { centre, radius: ballRadius } of balls) {
        const diskSquared = ballRadius * ballRadius - (ticks[i] - centre[0]) ** 2;
        if (diskSquared < 0) continue;
        const disk = Math.sqrt(diskSquared);
        const y = centre[1];
        const middle = (centre[2] + radius) * perStep;
        const from = Math.max(0, Math.ceil((y - disk + radius) * perStep)) | 0;
        const to = Math.min(size - 1, Math.floor((y + disk + radius) * perStep)) | 0;
        for (let j = from; j <= to; j++) {
          const dy = ticks[j] - y;
          const half = Math.sqrt(Math.max(0, diskSquared - dy * dy)) * perStep;
          const first = Math.max(lineStart[i * size + j], Math.ceil(middle - half) | 0);
          const last = Math.min(lineEnd[i * size + j], Math.floor(middle + half) | 0);
          if (first <= last) setBits(bits, j * words, first, last);
        }
        firstLine = Math.min(firstLine, from);
        lastLine = Math.max(lastLine, to);
      }
      for (let j = firstLine; j <= lastLine; j++) this.countAndClearLine(counts, i, j);
    }
    const shares = Array.from(counts, (count, k) => count / this.capacity[k]);
    return { total: shares[8], octants: shares.slice(0, 8) };
  }

  private countAndClearLine(counts: Float64Array, i: number, j: number): void {
    const { bits, words, positiveMask, negativeMask } = this;
    let all = 0;
    let positive = 0;
    let negative = 0;
    for (let word = 0; word < words; word++) {
      const covered = bits[j * words + word];
      if (covered === 0) continue;
      bits[j * words + word] = 0;
      all += countBits(covered);
      positive += countBits(covered & positiveMask[word]);
      negative += countBits(covered & negativeMask[word]);
    }
    this.tally(counts, i, j, all, positive, negative);
  }

  private tally(counts: Float64Array, i: number, j: number, all: number, positive: number, negative: number): void {
    counts[8] += all;
    if (this.sides[i] === NEITHER || this.sides[j] === NEITHER) return;
    const quadrant = this.sides[i] + 2 * this.sides[j];
    counts[quadrant] += positive;
    counts[quadrant + 4] += negative;
  }

  private traceSphere(): void {
    const { size, ticks, radius, step, sides } = this;
    const [firstPositive, lastNegative] = [sides.indexOf(POSITIVE), sides.lastIndexOf(NEGATIVE)];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        const axial = ticks[i] * ticks[i] + ticks[j] * ticks[j];
        const half = Math.sqrt(Math.max(0, radius * radius - axial));
        // Points lie exactly on the sphere when the size is odd, so the ends are settled by morfeus's own test.
        let first = Math.max(0, Math.floor((radius - half) / step));
        let last = Math.min(size - 1, Math.ceil((radius + half) / step));
        while (first <= last && Math.sqrt(axial + ticks[first] * ticks[first]) > radius) first++;
        while (first <= last && Math.sqrt(axial + ticks[last] * ticks[last]) > radius) last--;
        this.lineStart[i * size + j] = first;
        this.lineEnd[i * size + j] = last;
        const positive = Math.max(0, Math.min(last, size - 2) - Math.max(first, firstPositive) + 1);
        const negative = Math.max(0, Math.min(last, lastNegative) - Math.max(first, 1) + 1);
        this.tally(this.capacity, i, j, last - first + 1, positive, negative);
      }
    }
  }
}
