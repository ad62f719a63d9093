import type { Place } from '../chem/problem';
import { type Rdkit, loadRdkit } from '../chem/rdkit';
import type { Structure } from '../chem/structure';
import { type Format, isBlank, newStructure } from './format';

export const isSmilesHeading = (text: string): boolean => /(^|[^a-z])smi(les)?($|[^a-z])|smiles/i.test(text);

export function structureOfSmiles(rdkit: Rdkit, smiles: string, name: string, place: Required<Place>): Structure {
  const { elements, graph } = rdkit.parseSmiles(smiles);
  return { ...newStructure({ place }, name, elements), graph };
}

/** One SMILES a line, then its name. Under a header line, further columns set apart by tabs become fields. */
export const smilesList: Format = {
  extensions: ['smi', 'smiles', 'ism', 'can', 'cxsmiles'],
  recognises: () => false,
  async open(head) {
    const rdkit = await loadRdkit();
    const isRemark = (text: string): boolean => isBlank(text) || text.trimStart().startsWith('#');
    const first = head.findIndex((text) => !isRemark(text));
    const headerLine = first >= 0 && isSmilesHeading(head[first].trim().split(/\s+/)[0]) ? first + 1 : 0;
    const headings = headerLine ? head[first].trim().split('\t').slice(2) : [];
    return {
      roleOf: (text, line) => (line === headerLine || isRemark(text) ? 'outside' : 'last'),
      parse({ lines: [text], place }) {
        const [, smiles, rest] = /^\s*(\S+(?: \|[^|]*\|)?)(.*)$/s.exec(text) as RegExpExecArray;
        const [name, ...others] = rest.replace(/^\s/, '').split('\t');
        const structure = structureOfSmiles(rdkit, smiles, name, place);
        others.forEach(
          (value, i) => value.trim() && structure.fields.set(headings[i] ?? `column_${i + 3}`, value.trim()),
        );
        return structure;
      },
    };
  },
};
