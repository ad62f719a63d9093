import { symbolOf } from '../../chem/elements';
import { InputError, counted } from '../../chem/problem';
import type { Context } from '../family';
import table from './radii.json';

/** Å, for an element that a table lacks, as in morfeus. */
const FALLBACK_RADIUS = 2;

export interface RadiusOptions {
  radii: readonly number[];
  radii_type: keyof typeof table;
  radii_scale?: number;
}

/** Å. The user's own radii are taken as they are, unscaled. */
export function atomRadii(
  context: Context,
  path: string,
  { radii, radii_type, radii_scale = 1 }: RadiusOptions,
): Float64Array {
  const { elements } = context.molecule;
  if (radii.length === elements.length) return Float64Array.from(radii);
  if (radii.length) {
    throw new InputError(
      `${path}.radii has ${counted(radii.length, 'value')}, but the molecule has ${counted(elements.length, 'atom')}.`,
    );
  }
  const known = table[radii_type];
  const lacking = [...new Set(elements)].filter((element) => known[element] === null).map(symbolOf);
  if (lacking.length) {
    const message = `The ${radii_type} radii lack ${lacking.join(', ')}, so ${FALLBACK_RADIUS} Å is used, as in morfeus (${path}.radii_type).`;
    context.notify({ severity: 'info', message });
  }
  return new Float64Array(elements).map((element) => (known[element] ?? FALLBACK_RADIUS) * radii_scale);
}
