/** A decimal number with an exponent in any of its spellings: 1e-3, Fortran's 1D-3, Mathematica's 1*^-3. */
export const NUMBER_PATTERN = String.raw`[-+−]?(?:\d+(?:\.\d*)?|\.\d+)(?:(?:[eEdD]|\*\^)[-+−]?\d+)?`;

const PLAIN = /^-?\d{1,30}\.\d+$/;
const ANY = new RegExp(`^${NUMBER_PATTERN}$`);

/** A finite number, or undefined. Unlike `Number`, it takes no empty text, hexadecimal or Infinity. */
export function parseNumber(text: string): number | undefined {
  if (PLAIN.test(text)) return Number(text);
  const trimmed = text.trim();
  if (!ANY.test(trimmed)) return undefined;
  const value = Number(trimmed.replace(/[dD]|\*\^/, 'e').replaceAll('−', '-'));
  return Number.isFinite(value) ? value : undefined;
}

export function parseInteger(text: string): number | undefined {
  const value = parseNumber(text);
  return Number.isInteger(value) ? value : undefined;
}
