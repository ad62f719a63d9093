import { expect, test } from 'vitest';
import { cases, structures } from '../data/peer-values.json';
import { expectClose, file, only } from '../support';

// The grids are the peers' own, so nothing but rounding may differ.
const TOLERANCE = 1e-8;

test.each(
  cases.map(
    (each) => [Object.keys(each.expected)[0], each.molecule, JSON.stringify(each.options).slice(0, 80), each] as const,
  ),
)(
  '%s and its family equal the peer for %s with %s',
  async (_feature, _molecule, _options, { molecule, options, atoms, expected }) => {
    const structure = structures.find(({ name }) => name === molecule);
    const result = await only(structure ? file('a.xyz', structure.xyz) : { smiles: molecule }, {
      features: Object.keys(expected),
      options,
    });
    expect(result.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
    for (const [name, values] of Object.entries(expected)) {
      const column = result.conformers[0].atoms[name];
      expectClose(atoms ? atoms.map((atom) => column[atom]) : column, values, TOLERANCE, name);
    }
  },
);
