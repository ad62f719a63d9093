import { InputError, type Problem, listed } from '../chem/problem';
import { LEVELS, type Level } from '../features/family';
import type { ResultWriter } from '../formats/result';
import { jsonWriter } from '../formats/result-json';
import { tableWriter } from '../formats/result-table';
import type { ColumnInfo } from './catalogue';
import type { Outcome } from './featurize-group';
import { describeReduced } from './reduce';
import { type Request, describeRequested, provenanceOf } from './request';

export const EXPORT_FORMATS = ['csv', 'tsv', 'json'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportTarget {
  format: ExportFormat;
  /** The one level that a flat table holds. Default: that of the features. */
  level?: Level;
}

const CHUNK_LENGTH = 1 << 16;

export function formatOfPath(path: string): ExportFormat | undefined {
  return EXPORT_FORMATS.find((format) => path.toLowerCase().endsWith(`.${format}`));
}

/** The level of a flat table. Refuses to drop features of other levels unasked. */
function levelOf(infos: readonly ColumnInfo[], level?: Level): Level {
  const levels = LEVELS.filter((each) => infos.some((info) => info.level === each));
  if (level && levels.length && !levels.includes(level))
    throw new InputError(`None of the features is of the level ${level}.`);
  if (level || levels.length < 2) return level ?? levels[0] ?? 'atom';
  throw new InputError(
    `A table holds one level, and the features are of ${levels.join(' and ')}. Choose with --level, or write JSON.`,
  );
}

/** The text of an export in pieces. `report` hears each problem as it comes. Without a molecule, there is no text. */
export async function* exportText(
  outcomes: AsyncIterable<Outcome>,
  request: Request,
  { format, level }: ExportTarget,
  report: (problem: Problem) => void,
): AsyncGenerator<string> {
  const features = describeRequested(request);
  const tableLevel = format === 'json' ? undefined : levelOf(features, level);
  const reduced = request.settings.reduce ?? false;
  const startWriter = (fileColumns: ColumnInfo[]): ResultWriter => {
    if (!tableLevel) return jsonWriter(provenanceOf(request));
    const infos = [...features, ...fileColumns].filter((info) => info.level === tableLevel);
    const columns = (reduced ? describeReduced(infos) : infos).map(({ name, components }) => ({
      name,
      width: components?.length,
    }));
    return tableWriter({
      delimiter: format === 'csv' ? ',' : '\t',
      level: tableLevel === 'molecule' ? tableLevel : `${tableLevel}s`,
      reduced,
      columns,
    });
  };
  const shapeOf = ({ name, components }: ColumnInfo): string => `${name} ${components?.length}`;

  let writer: ResultWriter | undefined;
  let inHeader: string[] = [];
  let text = '';
  const unattached: Problem[] = [];
  for await (const { molecule, fileColumns, problems } of outcomes) {
    for (const problem of [...(molecule?.problems ?? []), ...problems]) report(problem);
    if (!tableLevel) unattached.push(...problems);
    if (!molecule) continue;
    if (!writer) [writer, inHeader] = [startWriter(fileColumns), fileColumns.map(shapeOf)];
    const omitted = tableLevel === 'atom' ? fileColumns.filter((info) => !inHeader.includes(shapeOf(info))) : [];
    if (omitted.length) {
      const message = `The table has the columns of the first molecule, so it lacks ${listed(omitted.map(({ name }) => name))}. JSON holds all.`;
      report({ severity: 'warning', message, source: molecule.file, record: molecule.record });
    }
    for (const piece of writer.molecule(molecule)) {
      text += piece;
      if (text.length < CHUNK_LENGTH) continue;
      yield text;
      text = '';
    }
  }
  if (writer) yield text + writer.end(unattached);
}
