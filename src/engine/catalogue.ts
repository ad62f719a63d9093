import { InputError, quoted } from '../chem/problem';
import { FAMILIES } from '../features/families';
import type { Family, Level, Need, Output, Topic, ValueType } from '../features/family';
import { type OptionValues, type ResolvedOptions, resolveOptions } from './options';
import { didYouMean } from './suggest';

export interface Feature {
  name: string;
  /** The end of the name, which is the output's key in its family. */
  key: string;
  level: Level;
  topic: Topic;
  needs: readonly Need[];
  maxAtoms: number;
  family: Family;
  output: Output;
}

/** What a column holds, whether it was computed, reduced or read from the file. */
export interface ColumnInfo {
  name: string;
  level: Level;
  title: string;
  meaning: string;
  unit: string | null;
  type: ValueType;
  /** What each item of a vector stands for. */
  components?: readonly string[];
}

export interface FeatureInfo extends ColumnInfo {
  /** BONAFIDE's number for the feature. */
  index: number | null;
  topic: Topic;
  needs: readonly Need[];
  maxAtoms: number;
  /** The path of its options. */
  options: string;
  citation: string;
}

export const CATALOGUE: readonly Feature[] = FAMILIES.flatMap((family) =>
  Object.entries(family.outputs).map(([key, output]) => ({
    name: `${family.prefix}-${key}`,
    key,
    level: family.prefix.split('-')[1] as Level,
    topic: output.topic ?? family.topic,
    needs: output.needs ?? family.needs,
    maxAtoms: output.maxAtoms ?? family.maxAtoms,
    family,
    output,
  })),
);

export const PARTIAL_CHARGE = 'kallisto3D-atom-partial_charge';

export const PRESETS: Record<string, string[]> = {
  charges: [PARTIAL_CHARGE, 'kallisto3D-atom-polarizability'],
  sterics: ['morfeus3D-atom-fraction_buried_volume', 'morfeus3D-atom-sas_atom_area', 'kallisto3D-atom-proximity_shell'],
  'all-2d': ['*2D-*'],
  'all-3d': ['*3D-*'],
  all: ['*'],
};

const byName = new Map(CATALOGUE.map((feature) => [feature.name.toLowerCase(), feature]));

/** By name, BONAFIDE index, glob or preset, in the order asked and each once. */
export function selectFeatures(patterns: readonly (string | number)[]): Feature[] {
  return [...new Set(patterns.flatMap((pattern) => featuresMatching(String(pattern).trim())))];
}

function featuresMatching(pattern: string): Feature[] {
  const lower = pattern.toLowerCase();
  const named = byName.get(lower);
  if (named) return [named];
  if (Object.hasOwn(PRESETS, lower)) return selectFeatures(PRESETS[lower]);
  const isIndex = /^\d+$/.test(pattern);
  const isGlob = /^[\w*?-]{1,200}$/.test(pattern) && /[*?]/.test(pattern);
  const glob = isGlob ? new RegExp(`^${pattern.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'i') : undefined;
  const found = CATALOGUE.filter(({ name, output }) => (isIndex ? output.index === Number(pattern) : glob?.test(name)));
  if (found.length) return found;
  const hint =
    isIndex || isGlob ? '' : didYouMean(pattern, [...CATALOGUE.map(({ name }) => name), ...Object.keys(PRESETS)]);
  throw new InputError(
    `No feature ${isGlob ? 'matches' : 'is called'} ${quoted(pattern)}.${hint} "atomlens features" lists them.`,
  );
}

export function describeFeature(feature: Feature, options: ResolvedOptions): FeatureInfo {
  const { name, level, topic, needs, maxAtoms, family, output } = feature;
  const unit = typeof output.unit === 'function' ? output.unit(options[family.options.path]) : output.unit;
  return {
    name,
    index: output.index ?? null,
    level,
    title: output.title,
    meaning: output.meaning,
    unit: unit ?? null,
    type: output.type ?? 'number',
    ...(output.components && { components: output.components }),
    topic,
    needs,
    maxAtoms,
    options: family.options.path,
    citation: family.citation,
  };
}

/** The whole catalogue. Units are those that the given options lead to. */
export function listFeatures(options: OptionValues = {}): FeatureInfo[] {
  const resolved = resolveOptions(options);
  return CATALOGUE.map((feature) => describeFeature(feature, resolved));
}
