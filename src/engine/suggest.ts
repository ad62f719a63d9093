import { distance } from 'fastest-levenshtein';

/** " Did you mean …?" with the known name nearest to a misspelt one, which may also be only the name's end. */
export function didYouMean(given: string, known: readonly string[]): string {
  const text = given.slice(0, 200).toLowerCase();
  const gap = (name: string): number => {
    const lower = name.toLowerCase();
    return Math.min(distance(text, lower), 0.5 + distance(text, lower.replace(/^.*[-.]/, '')));
  };
  const [nearest] = known.map((name) => ({ name, gap: gap(name) })).sort((a, b) => a.gap - b.gap);
  return nearest && nearest.gap <= Math.max(3, text.length / 2) ? ` Did you mean ${nearest.name}?` : '';
}
