/** Far above real use. They bound the time and memory that a wrong or damaged file can cost. */
export const LIMITS = {
  atoms: 200_000,
  lineBytes: 4_000_000,
  recordLines: 1_000_000,
  recordBytes: 100_000_000,
  unpackedBytes: 100e9,
  /** Å. */
  coordinate: 1e6,
  charge: 100,
  multiplicity: 100,
  brokenRecordsInARow: 1000,
} as const;

export const withCommas = (count: number): string => count.toLocaleString('en-US');
