import type { z } from 'zod';
import type { Coordinates } from '../chem/geometry';
import type { Molecule } from '../chem/molecule';
import type { Notice } from '../chem/problem';
import type { Value } from '../chem/structure';

export const LEVELS = ['atom', 'bond', 'molecule'] as const;
export type Level = (typeof LEVELS)[number];

export const TOPICS = ['charge', 'sterics', 'environment', 'element'] as const;
export type Topic = (typeof TOPICS)[number];

/** `bonds` means a whole Lewis structure: bond orders and formal charges. */
export type Need = '3d' | 'hydrogens' | 'bonds' | 'charge';

export type ValueType = 'number' | 'boolean' | 'text' | 'vector';

/** A value that does not exist, with the reason in a chemist's words. It is no failure. */
export class Undefined {
  constructor(readonly reason: string) {}
}

export type Cell = NonNullable<Value> | Undefined;

export interface Output<Options = unknown> {
  /** BONAFIDE's number for the feature. */
  index?: number;
  title: string;
  meaning: string;
  unit?: string | ((options: Options) => string);
  /** A number unless stated. */
  type?: ValueType;
  /** What each item of a vector stands for. */
  components?: readonly string[];
  /** These three replace those of the family. */
  topic?: Topic;
  needs?: readonly Need[];
  maxAtoms?: number;
}

/** One conformer, as a family sees it. */
export interface Context {
  molecule: Omit<Molecule, 'conformers' | 'problems'>;
  /** Only for a family that needs `3d`. */
  coordinates: Coordinates;
  /** Runs `compute` once for each conformer and distinct arguments, whichever family asks. */
  shared<Args extends unknown[], Result>(compute: (context: Context, ...args: Args) => Result, ...args: Args): Result;
  notify(notice: Notice): void;
}

/** Options under one path, such as `morfeus.sasa`. */
export interface OptionSection<Options = unknown> {
  path: string;
  schema: z.ZodObject & z.ZodType<Options>;
}

/** For each output, its value at an atom or bond. Only the rows and outputs that were asked for are called. */
export type Rows<Key extends string> = Record<Key, (row: number) => Cell>;

/** One computation and the columns it yields. The catalogue, the picker and the docs derive from this. */
export interface Family<Key extends string = string, Options = unknown> {
  title: string;
  /** The start of each output's name, such as `kallisto3D-atom`. */
  prefix: `${string}${2 | 3}D-${Level}`;
  topic: Topic;
  citation: string;
  needs: readonly Need[];
  maxAtoms: number;
  options: OptionSection<Options>;
  outputs: Record<Key, Output<Options>>;
  /** Pure. Throws an `InputError` where the options do not fit the molecule. */
  compute(context: Context, options: Options): Rows<NoInfer<Key>> | Undefined;
}

export function defineFamily<Key extends string, Options>(family: Family<Key, Options>): Family {
  return family as unknown as Family;
}

/** Remembers the last result. The engine goes row by row, so all outputs of a row share one computation. */
export function perRow<Result>(compute: (row: number) => Result): (row: number) => Result {
  let last: { row: number; result: Result } | undefined;
  return (row) => (last?.row === row ? last : (last = { row, result: compute(row) })).result;
}

export function lazy<Result>(compute: () => Result): () => Result {
  const once = perRow(compute);
  return () => once(0);
}

/** Applies `derive` to a value that exists, and passes on the reason of one that does not. */
export function ifDefined<Input, Result>(
  value: Input | Undefined,
  derive: (value: Input) => Result,
): Result | Undefined {
  return value instanceof Undefined ? value : derive(value);
}
