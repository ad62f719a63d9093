import { parse } from 'csv-parse/sync';
import { InputError, counted, listed, quoted } from '../chem/problem';
import { loadRdkit } from '../chem/rdkit';
import { type Format, type LineRole, faultAt } from './format';
import { isSmilesHeading, structureOfSmiles } from './smiles';

const DELIMITERS = [',', ';', '\t', '|'];
const NAME_HEADINGS = [/^(mol(ecule)?|compound)?[ _]?(name|title)$/i, /(^|[ _])id$/i];

interface Header {
  line: number;
  delimiter: string;
  headings: string[];
}

function cellsOf(text: string, delimiter: string): string[] | undefined {
  try {
    const [cells = []] = parse(text, {
      delimiter,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      record_delimiter: '\n',
    });
    return cells.map((cell) => cell.trim());
  } catch {
    return undefined;
  }
}

/** Spreadsheets put titles and a "sep=" line above the header, so it is the widest row that names the column. */
function findHeader(head: readonly string[], isWanted: (heading: string) => boolean): Header | undefined {
  const candidates = head.flatMap((text, index) =>
    DELIMITERS.map((delimiter) => ({ line: index + 1, delimiter, headings: cellsOf(text, delimiter) ?? [] })),
  );
  const width = ({ headings }: Header): number => headings.filter(Boolean).length;
  return candidates.filter(({ headings }) => headings.some(isWanted)).sort((a, b) => width(b) - width(a))[0];
}

function smilesColumnOf({ headings, line }: Header, isWanted: (heading: string) => boolean): number {
  const exact = headings.filter((heading) => isWanted(heading) && heading.toLowerCase() === 'smiles');
  const matches = exact.length ? exact : headings.filter(isWanted);
  if (matches.length === 1) return headings.indexOf(matches[0]);
  throw new InputError(
    `Several columns hold SMILES (${listed(matches.map(quoted))}). Choose one with --smiles-column.`,
    { line },
  );
}

/** Whether a row goes on in the next line, because a quoted cell is still open at the end of this one. */
function endsInQuotes(text: string, delimiter: string, beginsInQuotes: boolean): boolean {
  let [inQuotes, atCellStart] = [beginsInQuotes, !beginsInQuotes];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '"' && inQuotes && text[i + 1] === '"') i++;
    else if (text[i] === '"') inQuotes = !inQuotes && atCellStart;
    atCellStart = !inQuotes && (text[i] === delimiter || (atCellStart && text[i] === ' '));
  }
  return inQuotes;
}

/** A CSV or TSV table with a column of SMILES. The other columns become fields. */
export const smilesTable: Format = {
  extensions: ['csv', 'tsv'],
  recognises: (head) => isSmilesHeading(head[0] ?? ''),
  async open(head, { smilesColumn }) {
    const isWanted = (heading: string): boolean =>
      smilesColumn === undefined
        ? heading.length < 40 && isSmilesHeading(heading)
        : heading.toLowerCase() === smilesColumn.trim().toLowerCase();
    const header = findHeader(head, isWanted);
    if (!header) {
      const cause = `No header names a column ${quoted(smilesColumn ?? 'SMILES')}.`;
      throw new InputError(`${cause} Add a header row, or name the column with --smiles-column.`, { line: 1 });
    }
    const { delimiter, headings } = header;
    const column = smilesColumnOf(header, isWanted);
    const nameColumn = NAME_HEADINGS.map((name) => headings.findIndex((heading) => name.test(heading))).find(
      (i) => i >= 0,
    );
    const rdkit = await loadRdkit();
    let inQuotes = false;
    return {
      roleOf(text, line): LineRole {
        if (!inQuotes && (line <= header.line || /^[\s,;|"]*$/.test(text) || (text.startsWith('#') && column === 0)))
          return 'outside';
        inQuotes = endsInQuotes(text, delimiter, inQuotes);
        return inQuotes ? 'inner' : 'last';
      },
      parse(record) {
        const cells = cellsOf(record.lines.join('\n'), delimiter);
        if (!cells) throw faultAt(record, 0, 'A quotation mark opens a cell here and is never closed.');
        // An unquoted delimiter shifts the cells, and a name such as "CO" could then pass for the SMILES.
        if (cells.slice(headings.length).some(Boolean)) {
          throw faultAt(
            record,
            0,
            `The row has ${counted(cells.length, 'cell')}, but the header ${headings.length}. Quote cells that hold the delimiter.`,
          );
        }
        const structure = structureOfSmiles(rdkit, cells[column] ?? '', cells[nameColumn ?? -1] ?? '', record.place);
        headings.forEach((heading, i) => heading && i !== column && structure.fields.set(heading, cells[i] ?? ''));
        return structure;
      },
    };
  },
};
