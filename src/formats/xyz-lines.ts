import { type LineRole, isBlank } from './format';
import { parseNumber } from './numbers';

/** The atom count that a line states, alone or with a word after it. */
export function atomCountIn(text: string): number | undefined {
  const count = /^\s*(\d+)(?:\s+atoms?)?[\s,;]*(?:[#!].*)?$/i.exec(text)?.[1];
  return count === undefined ? undefined : Number(count);
}

/** Columns are set apart by spaces, tabs, commas or semicolons. A comma between digits, beside other separators, is decimal. */
export function tokensOf(text: string): string[] {
  const line = text.trim();
  if (!/[,;]/.test(line)) return line.split(/\s+/);
  const bySpace = line.split(/[\s;]+/).filter(Boolean);
  const hasDecimalCommas =
    bySpace.length >= 4 && bySpace.slice(1, 4).every((token) => /^[^,.]+(,[^,.]+)?$/.test(token));
  if (hasDecimalCommas && !bySpace[0].includes(',')) return bySpace.map((token) => token.replace(/(\d),(\d)/, '$1.$2'));
  return line.split(/[\s,;]+/).filter(Boolean);
}

/** A cell vector of ASE or Gaussian, written like an atom. */
export const isCellVector = (text: string): boolean => /^\s*(VEC[123]|TV)\s/i.test(text);

export function looksLikeAtom(text: string): boolean {
  const tokens = tokensOf(text);
  return (
    tokens.length >= 4 &&
    /^([a-z]{1,3}(?![a-z])|\d{1,3}$)/i.test(tokens[0]) &&
    tokens.slice(1, 4).every((token) => parseNumber(token) !== undefined) &&
    !isCellVector(text) &&
    !/^\s*gdb\s/.test(text)
  );
}

/** Finds the frames. It goes by count lines, not by counting, so that a frame of the wrong length spoils no other. */
export class FrameSplitter {
  private state: 'start' | 'comment' | 'atoms' | 'after' = 'start';
  /** Atom lines still due. */
  private due = 0;

  roleOf(text: string): LineRole {
    if (this.state === 'comment') {
      this.state = 'atoms';
      return 'inner';
    }
    const count = atomCountIn(text);
    if (count !== undefined) {
      [this.state, this.due] = ['comment', count];
      return 'first';
    }
    if (this.due > 0) {
      if (!isBlank(text)) this.due--;
      return 'inner';
    }
    const previous = this.state;
    if (looksLikeAtom(text)) this.state = 'atoms';
    else if (previous === 'atoms') this.state = 'after';
    return previous === 'after' && this.state === 'atoms' ? 'first' : 'inner';
  }
}
