import type { Bond } from '../chem/graph';
import { counted, quoted } from '../chem/problem';
import { ConnectionTable } from './ctab';
import { type RawRecord, faultAt } from './format';

const WEDGES: Record<string, Bond['wedge']> = { 'CFG=1': 'up', 'CFG=2': 'either', 'CFG=3': 'down' };

interface Entry {
  index: number;
  words: string[];
}

/** The "M  V30" lines, with those that end in a hyphen joined to the next. */
function entriesOf({ lines }: RawRecord, from: number, to: number): Entry[] {
  const entries: Entry[] = [];
  const content = (index: number): string => lines[index].replace(/^\s*M\s+V30 ?/, '').trimEnd();
  for (let index = from; index < to; index++) {
    if (!/^\s*M\s+V30/.test(lines[index])) continue;
    const first = index;
    const parts = [content(index)];
    while (parts[parts.length - 1].endsWith('-') && index + 1 < to)
      parts.push((parts.pop() ?? '').slice(0, -1), content(++index));
    entries.push({ index: first, words: parts.join('').trim().split(/\s+/) });
  }
  return entries;
}

function blockOf(entries: readonly Entry[], name: string): Entry[] {
  const at = (mark: string): number => entries.findIndex(({ words }) => words[0] === mark && words[1] === name);
  return at('BEGIN') < 0 ? [] : entries.slice(at('BEGIN') + 1, at('END'));
}

/** Reads from the header's counts line up to the line "M  END" at `endIndex`. */
export function readV3000(record: RawRecord, countsIndex: number, endIndex: number): ConnectionTable {
  const entries = entriesOf(record, countsIndex + 1, endIndex);
  const counts = entries.find(({ words }) => words[0] === 'COUNTS');
  if (!counts) throw faultAt(record, countsIndex, 'The V3000 record has no COUNTS line.');
  const [atoms, bonds] = [blockOf(entries, 'ATOM'), blockOf(entries, 'BOND')];
  if (Number(counts.words[1]) !== atoms.length || Number(counts.words[2]) !== bonds.length) {
    const found = `${counted(atoms.length, 'atom')} and ${counted(bonds.length, 'bond')}`;
    throw faultAt(
      record,
      counts.index,
      `The line reads ${quoted(counts.words.join(' '))}, but the record has ${found}.`,
    );
  }
  // A bond to a whole ring, as in ferrocene, starts at a "*" that is no atom, and lists its real ends.
  const endPoints = (words: string[]): string[] | undefined =>
    /ENDPTS=\(\d+ ([\d ]+)\)/.exec(words.join(' '))?.[1].trim().split(' ');
  const anchors = new Set(
    bonds.filter(({ words }) => words.includes('ATTACH=ALL')).flatMap(({ words }) => words.slice(2, 4)),
  );
  const realAtoms = atoms.filter(({ words }) => !(anchors.has(words[0]) && ['*', 'R'].includes(words[1])));

  const table = new ConnectionTable(record, counts.index, realAtoms.length);
  const atomById = new Map<string, number>();
  for (const { index, words } of realAtoms) {
    if (atomById.has(words[0])) throw faultAt(record, index, `Two atoms have the number ${quoted(words[0])}.`);
    const atom = table.addAtom(index, words[1] ?? '', words.slice(2, 5));
    atomById.set(words[0], atom);
    for (const word of words.slice(5)) table.setProperty(index, atom, ...(word.split('=', 2) as [string, string]));
  }
  for (const { index, words } of bonds) {
    const atomOf = (id = ''): number => {
      const atom = atomById.get(id);
      if (atom === undefined)
        throw faultAt(record, index, `The bond names atom ${quoted(id)}, which the record does not have.`);
      return atom;
    };
    const donors = endPoints(words);
    if (donors && !words.includes('ATTACH=ALL'))
      throw faultAt(record, index, 'The bond has a variable position. Give it one place.');
    if (donors) {
      const centre = atomOf(words.slice(2, 4).find((id) => atomById.has(id)));
      for (const donor of donors) table.addBond(index, atomOf(donor), centre, '9', undefined);
    } else {
      const wedge = WEDGES[words.find((word) => word.startsWith('CFG=')) ?? ''];
      table.addBond(index, atomOf(words[2]), atomOf(words[3]), words[1], wedge);
    }
  }
  return table;
}
