export const EXIT = { done: 0, partlyFailed: 1, unusable: 2 };

const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_MILLISECONDS = 250;

let progressShownAt = performance.now();

/** Control characters from a file's text must not drive the terminal. */
export function printMessage(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${text.replace(/\p{Cc}/gu, ' ')}\n`);
}

/** A line that the next replaces. Only on a terminal. */
export function showProgress(text: () => string): void {
  if (!process.stderr.isTTY || performance.now() - progressShownAt < PROGRESS_MILLISECONDS) return;
  progressShownAt = performance.now();
  process.stderr.write(`${CLEAR_LINE}${text()}\r`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

export function printColumns(rows: readonly string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
  process.stdout.write(`${lines.join('\n')}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}
