import { symbolOf } from '../chem/elements';
import { counted, quoted } from '../chem/problem';
import type { Structure } from '../chem/structure';
import { type Nuclide, couldBeAtomName, nuclideOfAtomName, nuclideOfLabel } from './element-label';
import { type Format, type RawRecord, checkAtomCount, faultAt, isBlank, newStructure, readCoordinate } from './format';
import { parseNumber } from './numbers';
import { type AtomRow, type Layout, declaredLayout, readExtraColumns, undeclaredLayout } from './xyz-columns';
import { fieldNamed, fieldsInComment, isPeriodic, isQm9, readComment } from './xyz-comment';
import { FrameSplitter, atomCountIn, isCellVector, looksLikeAtom, tokensOf } from './xyz-lines';

export const xyz: Format = {
  extensions: ['xyz', 'extxyz', 'allxyz'],
  recognises: (head) => head.slice(0, 5).some(looksLikeAtom),
  open(head) {
    const splitter = new FrameSplitter();
    const hasCounts = head.some((text) => atomCountIn(text) !== undefined);
    const firstCount = head.findIndex((text) => atomCountIn(text) !== undefined);
    // Remarks above the first frame.
    const preamble = head.slice(0, Math.max(0, firstCount)).some(looksLikeAtom) ? 0 : firstCount;
    return {
      roleOf: (text, line) => (line <= preamble ? 'outside' : splitter.roleOf(text)),
      parse: (record) => parseFrame(record, hasCounts),
    };
  },
};

interface Frame {
  comment: string;
  rows: AtomRow[];
  /** The indices of the lines after the atoms. */
  trailing: number[];
}

function parseFrame(record: RawRecord, fileHasCounts: boolean): Structure {
  const { comment, rows, trailing } = locateAtoms(record, fileHasCounts);
  const fields = fieldsInComment(comment);
  const declaration = fieldNamed(fields, 'properties');
  const layout = declaration?.includes(':')
    ? declaredLayout(record, 1, declaration)
    : guessLayout(record, rows, comment);
  const structure = newStructure(record, '', new Uint8Array(rows.length));
  const coordinates = new Float64Array(3 * rows.length);
  const isotopes = new Uint16Array(rows.length);

  const nuclides = readNuclides(record, rows, layout.element, structure);
  rows.forEach(({ index, tokens }, atom) => {
    structure.elements[atom] = nuclides[atom].element;
    isotopes[atom] = nuclides[atom].isotope;
    for (let axis = 0; axis < 3; axis++) {
      coordinates[3 * atom + axis] = readCoordinate(record, index, tokens[layout.position + axis]);
    }
    if (layout.width !== undefined && tokens.length !== layout.width) {
      throw faultAt(record, index, `Properties declares ${layout.width} columns, but this line has ${tokens.length}.`);
    }
  });
  checkLastNumberIsWhole(record, rows);

  const atomLines = rows.map(({ index }) => record.place.line + index);
  const atomColumns = readExtraColumns(record, rows, layout);
  Object.assign(structure, { geometry: '3d', coordinates, isotopes, fields, atomLines, atomColumns });
  readComment(structure, comment);
  noteTrailingLines(record, trailing, structure, comment);
  return structure;
}

function locateAtoms(record: RawRecord, fileHasCounts: boolean): Frame {
  const { lines } = record;
  const count = atomCountIn(lines[0]);
  const filled = (from: number): number[] => {
    const indices: number[] = [];
    for (let index = from; index < lines.length; index++) if (!isBlank(lines[index])) indices.push(index);
    return indices;
  };
  const toRows = (indices: number[]): AtomRow[] => indices.map((index) => ({ index, tokens: tokensOf(lines[index]) }));

  if (count === undefined) {
    const first = lines.findIndex(looksLikeAtom);
    if (first < 0 || fileHasCounts) {
      const index = filled(0)[0];
      throw faultAt(
        record,
        index,
        `Expected the number of atoms that begins an XYZ frame, but found ${quoted(lines[index])}.`,
      );
    }
    // Without a count, nothing tells a title from a damaged atom line, or a remark from the rest of the atoms.
    const damaged = lines
      .slice(0, first)
      .findIndex((text) => /(?:[-+]?\d*\.\d+\s.*){2}/.test(`${text.slice(0, 200)} `));
    const indices = filled(damaged < 0 ? first : damaged).filter((index) => !/^\s*(>|\*|end)\s*$/i.test(lines[index]));
    checkAtomCount(record, first, indices.length);
    return {
      comment: lines.slice(0, first).findLast((text) => !isBlank(text)) ?? '',
      rows: toRows(indices),
      trailing: [],
    };
  }

  checkAtomCount(record, 0, count);
  const hasComment =
    !looksLikeAtom(lines[1] ?? '') || filled(2).filter((i) => looksLikeAtom(lines[i])).length !== count - 1;
  const indices = filled(hasComment ? 2 : 1);
  if (indices.length < count) {
    const cause = `The frame that begins at line ${record.place.line} states ${counted(count, 'atom')} but has ${indices.length}`;
    throw faultAt(record, indices.at(-1) ?? 0, `${cause}. Is the file cut off?`);
  }
  const trailing = indices.slice(count);
  const surplus = trailing.find((index) => looksLikeAtom(lines[index]));
  if (surplus !== undefined) {
    throw faultAt(
      record,
      surplus,
      `The frame states ${counted(count, 'atom')}, but more follow. Correct the count in line ${record.place.line}.`,
    );
  }
  return { comment: hasComment ? lines[1] : '', rows: toRows(indices.slice(0, count)), trailing };
}

function guessLayout(record: RawRecord, rows: readonly AtomRow[], comment: string): Layout {
  const hasFourNumbers = rows.every(({ tokens }) => parseNumber(tokens[4] ?? '') !== undefined);
  // GAMESS puts the nuclear charge before the coordinates, and Gaussian a flag for frozen atoms.
  const isGamess = (): boolean =>
    rows.every(({ tokens }) => parseNumber(tokens[1]) === nuclideOfLabel(tokens[0])?.element);
  if (hasFourNumbers && rows.length > 1 && isGamess()) return undeclaredLayout(rows, 2);
  if (
    hasFourNumbers &&
    rows.length > 3 &&
    rows.every(({ tokens }) => /^(0|-1)$/.test(tokens[1]) && tokens[2].includes('.'))
  ) {
    const cause = 'The second column may be x or a flag for frozen atoms.';
    throw faultAt(record, rows[0].index, `${cause} Remove the flags, or write x with a decimal point.`);
  }
  return undeclaredLayout(rows, 1, isQm9(comment) ? 'mulliken_charge' : undefined);
}

function readNuclides(record: RawRecord, rows: readonly AtomRow[], column: number, { notices }: Structure): Nuclide[] {
  const labels = rows.map(({ tokens }) => tokens[column] ?? '');
  const bySymbol = labels.map(nuclideOfLabel);
  const nuclides = labels.map((label, atom) => {
    const nuclide = bySymbol[atom] ?? nuclideOfAtomName(label);
    if (nuclide) return nuclide;
    const remedy = /^(xx?|bq|du|gh|0)\d*$/i.test(label) ? ' Remove dummy and ghost atoms.' : '';
    throw faultAt(record, rows[atom].index, `${quoted(label)} is not an element.${remedy}`);
  });
  const doubtful = labels.findIndex((label, atom) => bySymbol[atom] && couldBeAtomName(label));
  if (doubtful < 0) return nuclides;
  const [label, symbol] = [labels[doubtful], symbolOf(nuclides[doubtful].element)];
  if (bySymbol.includes(undefined)) {
    throw faultAt(
      record,
      rows[doubtful].index,
      `Among atom names, ${quoted(label)} may be ${symbol} or ${label[0]}. Write element symbols.`,
    );
  }
  if (labels.some((each) => /^[a-z]+\d/i.test(each))) {
    notices.push({
      severity: 'warning',
      message: `The label ${quoted(label)} was read as ${symbol}, not ${label[0]}.`,
    });
  }
  return nuclides;
}

/** A file cut within its last number still parses, but that number has fewer decimals than all those above it. */
function checkLastNumberIsWhole(record: RawRecord, rows: readonly AtomRow[]): void {
  const last = rows[rows.length - 1];
  if (!record.unterminated || last.index !== record.lines.length - 1 || rows.length < 2) return;
  const decimals = ({ tokens }: AtomRow): number => (tokens.at(-1)?.split('.')[1] ?? '').length;
  const usual = decimals(rows[0]);
  if (usual >= 4 && decimals(last) < usual && rows.slice(0, -1).every((row) => decimals(row) === usual)) {
    throw faultAt(
      record,
      last.index,
      'The file seems cut off within its last number. If it is whole, end it with a line break.',
    );
  }
}

function noteTrailingLines(record: RawRecord, trailing: number[], structure: Structure, comment: string): void {
  const lines = trailing.map((index) => record.lines[index]);
  if (isPeriodic(structure.fields) || lines.some(isCellVector)) {
    const message = 'The file has a periodic cell. Features ignore it, and treat the atoms as an isolated molecule.';
    structure.notices.push({ severity: 'warning', message });
  }
  // ORCA sets frames apart with ">", and QM9 adds frequencies, SMILES and InChI.
  const unknown = isQm9(comment) ? -1 : lines.findIndex((text) => text.trim() !== '>' && !isCellVector(text));
  if (unknown >= 0) {
    const message = `Text after the atoms is ignored, from line ${record.place.line + trailing[unknown]}: ${quoted(lines[unknown])}.`;
    structure.notices.push({ severity: 'warning', message });
  }
}
