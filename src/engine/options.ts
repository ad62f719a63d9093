import * as z from 'zod';
import { InputError, quoted } from '../chem/problem';
import { FAMILIES } from '../features/families';
import type { OptionSection } from '../features/family';
import { didYouMean } from './suggest';

/** Values by path, such as `{ 'morfeus.sasa.density': 0.02 }`. Nested objects work too. */
export type OptionValues = Record<string, unknown>;

/** The checked options of each section, by the section's path. */
export type ResolvedOptions = Record<string, Record<string, unknown>>;

export interface OptionInfo {
  path: string;
  description: string;
  default: unknown;
  /** JSON Schema of the value. */
  schema: Record<string, unknown>;
}

const SECTIONS: OptionSection[] = [...new Set(FAMILIES.map((family) => family.options))];

const SCHEMAS = new Map<string, z.ZodType>(
  SECTIONS.flatMap(({ path, schema }) => Object.entries(schema.shape).map(([key, type]) => [`${path}.${key}`, type])),
);

export function listOptions(): OptionInfo[] {
  return [...SCHEMAS].map(([path, type]) => {
    const schema: Record<string, unknown> = z.toJSONSchema(type, { target: 'draft-7' });
    delete schema.$schema;
    const initial = type.parse(undefined);
    return { path, description: type.description ?? '', default: initial, schema: { ...schema, default: initial } };
  });
}

export function flattenOptions(values: OptionValues, prefix = ''): [string, unknown][] {
  return Object.entries(values).flatMap(([key, value]): [string, unknown][] =>
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)
      ? flattenOptions(value as OptionValues, `${prefix}${key}.`)
      : [[prefix + key, value]],
  );
}

/** Checks the values and fills in the defaults. A later layer overrides an earlier one. */
export function resolveOptions(...layers: OptionValues[]): ResolvedOptions {
  const chosen = new Map(layers.flatMap((layer) => flattenOptions(layer)));
  for (const path of chosen.keys()) {
    if (!SCHEMAS.has(path))
      throw new InputError(`There is no option ${quoted(path)}.${didYouMean(path, [...SCHEMAS.keys()])}`);
  }
  const valueOf = (path: string): unknown => {
    const result = (SCHEMAS.get(path) as z.ZodType).safeParse(chosen.get(path));
    if (result.success) return result.data;
    throw new InputError(`${path} must be ${result.error.issues[0].message}, not ${JSON.stringify(chosen.get(path))}.`);
  };
  const sectionOf = ({ path, schema }: OptionSection): OptionValues =>
    Object.fromEntries(Object.keys(schema.shape).map((key) => [key, valueOf(`${path}.${key}`)]));
  return Object.fromEntries(SECTIONS.map((section) => [section.path, sectionOf(section)]));
}

/** What a user typed for a value: JSON, or else a plain string. */
export function parseOptionText(text: string): unknown {
  try {
    // Python's users write True and False.
    return JSON.parse(/^\s*(true|false)\s*$/i.test(text) ? text.toLowerCase() : text);
  } catch {
    return text;
  }
}
