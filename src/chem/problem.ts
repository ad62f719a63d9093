/** Where something stands in the input. Records and lines count from 1. */
export interface Place {
  source: string;
  record?: number;
  line?: number;
}

/** An error loses a record or a feature; a warning questions a value; an info says what was assumed. */
export type Severity = 'error' | 'warning' | 'info';

export interface Notice {
  severity: Severity;
  message: string;
}

export interface Problem extends Notice, Partial<Place> {}

export function describeProblem({ source, record, line, message }: Omit<Problem, 'severity'>): string {
  const place = [source, line && `line ${line}`, record && record > 1 && `record ${record}`].filter(Boolean);
  return place.length ? `${place.join(', ')}: ${message}` : message;
}

/** A fault in what the user gave us. Its message is fit to show as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly place: Partial<Place> = {},
  ) {
    super(describeProblem({ ...place, message: reason }));
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The problem that a caught error stands for, at its own place where it has one. */
export function problemOf(error: unknown, place: Partial<Place>): Problem {
  return error instanceof InputError
    ? { severity: 'error', message: error.reason, ...place, ...error.place }
    : { severity: 'error', message: `AtomLens failed unexpectedly (${messageOf(error)}). Please report it.`, ...place };
}

/** Text from a file, shortened and stripped of control characters, for use in a message. */
export function quoted(text: string): string {
  const printable = text.trim().replace(/\p{Cc}+/gu, ' ');
  return `"${printable.length > 60 ? `${printable.slice(0, 57)}...` : printable}"`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few items of a list that may be long. */
export function listed(items: readonly (string | number)[], most = 8): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}
