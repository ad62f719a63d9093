import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { type ColumnView, valueAt } from '../src/protocol';

export const UNDEFINED_COLOUR = '#808080';
/** The component that stands for a vector's length. */
export const NORM = -1;

/** Okabe and Ito's colours, which stay apart with the common kinds of colour blindness. */
const CATEGORY_COLOURS = ['#56b4e9', '#e69f00', '#009e73', '#cc79a7', '#f0e442', '#0072b2', '#d55e00'];
const GOLDEN_FRACTION = 0.618;

export type Scale =
  | { kind: 'continuous'; low: number; high: number; colourAt: (share: number) => string }
  | { kind: 'categorical'; categories: Map<string, string> };

export interface Colouring {
  scale: Scale;
  /** For each atom. */
  colours: string[];
  hasUndefined: boolean;
}

function continuousScale(numbers: readonly number[]): Scale {
  const low = numbers.reduce((a, b) => Math.min(a, b));
  const high = numbers.reduce((a, b) => Math.max(a, b));
  if (low >= 0 || high <= 0)
    return { kind: 'continuous', low, high, colourAt: (share) => interpolateViridis(0.12 + 0.88 * share) };
  // Red for negative and blue for positive, without the ends that are too dark on a dark theme.
  const reach = Math.max(-low, high);
  return { kind: 'continuous', low: -reach, high: reach, colourAt: (share) => interpolateRdBu(0.08 + 0.84 * share) };
}

function categoricalScale(labels: readonly string[]): Scale {
  const distinct = [...new Set(labels)].sort();
  const colourOf = (i: number): string =>
    distinct.length <= CATEGORY_COLOURS.length ? CATEGORY_COLOURS[i] : interpolateViridis((i * GOLDEN_FRACTION) % 1);
  return { kind: 'categorical', categories: new Map(distinct.map((label, i) => [label, colourOf(i)])) };
}

/** Diverging about zero where both signs occur, sequential for other numbers, and categorical for the rest. */
export function colouringOf(column: ColumnView, component: number): Colouring {
  const values = Array.from({ length: column.values.length }, (_, atom) => {
    const value = valueAt(column, atom);
    if (value === null || typeof value === 'number') return value;
    return typeof value === 'object' ? (component === NORM ? Math.hypot(...value) : value[component]) : String(value);
  });
  const numbers = values.filter((value) => typeof value === 'number');
  const scale = numbers.length
    ? continuousScale(numbers)
    : categoricalScale(values.filter((value) => typeof value === 'string'));
  const colours = values.map((value) => {
    if (value === null) return UNDEFINED_COLOUR;
    if (scale.kind === 'categorical') return scale.categories.get(String(value)) ?? UNDEFINED_COLOUR;
    return scale.colourAt(scale.high > scale.low ? (Number(value) - scale.low) / (scale.high - scale.low) : 0.5);
  });
  return { scale, colours, hasUndefined: values.includes(null) };
}
