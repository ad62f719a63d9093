import fc from 'fast-check';
import { expect, test } from 'vitest';
import { symbolOf } from '../../src/chem/elements';
import { plainGraph } from '../../src/chem/graph';
import { writeMolblock } from '../../src/chem/molblock';
import { readRecords } from '../../src/formats/read';
import { type Atom, CHARGE, PAULING, example, file, messagesOf, read, xyzOf } from '../support';

async function structureOf(name: string, text: string) {
  for await (const record of readRecords({ name, bytes: Buffer.from(text) })) {
    if ('problem' in record) throw new Error(record.problem.message);
    return record.structure;
  }
  throw new Error('no record');
}

const offset = fc.integer({ min: 1, max: 999 }).map((value) => value / 1000);
const atoms = fc.array(
  fc.record({
    element: fc.integer({ min: 1, max: 118 }),
    position: fc.tuple(offset, offset, offset),
    charge: fc.integer({ min: -3, max: 3 }),
    isotope: fc.nat(300),
    parent: fc.nat(),
    bond: fc.constantFrom({ order: 1 }, { order: 2 }, { order: 3 }, { order: 1, dative: true }),
  }),
  { minLength: 1, maxLength: 30 },
);
const spread = (list: { position: number[] }[]) =>
  list.map(({ position: [x, y, z] }, i) => [Number((x + 2 * i).toFixed(3)), -y, z]);

test('XYZ that is written reads back the same', async () => {
  const property = fc.asyncProperty(atoms, async (list) => {
    const positions = spread(list);
    const structure = await structureOf(
      'a.xyz',
      xyzOf(list.map(({ element }, i) => [symbolOf(element), ...positions[i]] as Atom)),
    );
    expect([[...structure.elements], [...structure.coordinates!]]).toEqual([
      list.map(({ element }) => element),
      positions.flat(),
    ]);
  });
  await fc.assert(property);
});

test('a connection table that is written reads back the same', async () => {
  const property = fc.asyncProperty(atoms, async (list) => {
    const graph = plainGraph(
      list.length,
      list.slice(1).map(({ parent, bond }, i) => ({ begin: i + 1, end: parent % (i + 1), ...bond })),
    );
    graph.formalCharges.set(list.map(({ charge }) => charge));
    graph.isotopes.set(list.map(({ isotope }) => isotope));
    const written = {
      elements: Uint8Array.from(list, ({ element }) => element),
      coordinates: Float64Array.from(spread(list).flat()),
    };
    const { bonds, formalCharges, isotopes, implicitHydrogens } = graph;
    const structure = await structureOf('a.mol', writeMolblock({ ...written, graph, is3d: true }));
    expect(structure).toMatchObject({ ...written, graph: { bonds, formalCharges, isotopes, implicitHydrogens } });
  });
  await fc.assert(property);
});

const SNIPPETS = [
  '',
  ' ',
  '\n',
  '-',
  '9',
  '999',
  '1e308',
  'NaN',
  '"',
  ',',
  '\t',
  '$$$$\n',
  'M  END\n',
  'M  CHG  1   1  15\n',
  '> <a>\n',
  'V3000',
  'Og',
  '\0',
  'é',
  '(',
  'charge=-99 ',
];
const edits = fc.array(
  fc.tuple(fc.noBias(fc.nat(1e6)), fc.constantFrom(0, 1, 3, 40, 1e6), fc.constantFrom(...SNIPPETS)),
  { minLength: 1, maxLength: 4 },
);
const FERROCENE = await structureOf('a.xyz', example('ferrocene.xyz'));
const SAMPLES = {
  'a.xyz': example('caffeine.xyz') + example('ferrocene.xyz'),
  'a.extxyz': '2\nProperties=species:S:1:pos:R:3:f:R:2 energy=-1.5\nH 0 0 0 1 2\nH 0 0 0.74 3 4\n',
  'a.sdf': example('ibuprofen-conformers.sdf'),
  'a.mol': writeMolblock({
    ...FERROCENE,
    graph: plainGraph(21, [{ begin: 1, end: 0, order: 1, dative: true }]),
    is3d: true,
  }),
  'a.smi': example('small-molecules.smi'),
  'a.tsv': example('small-molecules.smi'),
};

test.each(Object.entries(SAMPLES))(
  'a mutated %s gives a result or a located error, never a crash',
  async (name, sample) => {
    const property = fc.asyncProperty(edits, async (list) => {
      const text = list.reduce((before, [at, cut, snippet]) => {
        const start = at % (before.length + 1);
        return before.slice(0, start) + snippet + before.slice(start + cut);
      }, sample);
      const result = await read(file(name, text), { features: [CHARGE, PAULING], reduce: true });
      expect(result.molecules.length + result.problems.length).toBeGreaterThan(0);
      expect([result, ...result.molecules].map(messagesOf).join()).not.toMatch(/unexpectedly/);
      for (const { source, line, message } of result.problems)
        expect([source, line !== undefined || /empty/.test(message)], message).toEqual([name, true]);
    });
    await fc.assert(property, { numRuns: 200 });
  },
);
