import * as z from 'zod';
import { InputError, counted } from '../chem/problem';
import type { OptionSection } from './family';

export function optionSection<Shape extends z.ZodRawShape>(
  path: string,
  shape: Shape,
): OptionSection<z.output<z.ZodObject<Shape>>> {
  return { path, schema: z.object(shape) };
}

export type OptionsOf<Section> = Section extends OptionSection<infer Options> ? Options : never;

/** One of some lower-case words, given in any case and with any outer spaces. `note` ends the error message. */
export function wordAmong<const Word extends string>(words: readonly Word[], note = ''): z.ZodType<Word> {
  const normalise = (value: unknown): unknown => (typeof value === 'string' ? value.trim().toLowerCase() : value);
  return z.preprocess(normalise, z.enum(words, { error: `one of ${words.join(', ')}${note}` }));
}

export function numberBetween(least: number, most: number): z.ZodNumber {
  return z
    .number({ error: `a number from ${least} to ${most}` })
    .min(least)
    .max(most);
}

export const trueOrFalse = z.boolean({ error: 'true or false' });

export function choice<const Word extends string>(
  words: readonly Word[],
  initial: NoInfer<Word>,
  description: string,
): z.ZodType<Word> {
  return wordAmong(words).prefault(initial).describe(description);
}

export function flag(initial: boolean, description: string): z.ZodType<boolean> {
  return trueOrFalse.default(initial).describe(description);
}

export function numberIn(least: number, most: number, initial: number, description: string): z.ZodType<number> {
  return numberBetween(least, most).default(initial).describe(description);
}

export function atomList(description: string): z.ZodType<number[]> {
  const error = 'a list of atom indices from 0, such as [0, 4]';
  return z.array(z.int({ error }).min(0), { error }).default([]).describe(description);
}

export function radiusList(description: string): z.ZodType<number[]> {
  const error = 'a list of radii above 0 and up to 20 Å, one for each atom';
  return z.array(z.number({ error }).positive().max(20), { error }).default([]).describe(description);
}

export function checkAtomList(path: string, atoms: readonly number[], atomCount: number): void {
  const outside = atoms.find((atom) => atom >= atomCount);
  if (outside === undefined) return;
  throw new InputError(
    `${path} names atom ${outside}, but the molecule has ${counted(atomCount, 'atom')}, numbered from 0.`,
  );
}
