import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { WeightedEdge } from '../../src/chem/matching';
import { HeaviestMatchings } from '../../src/chem/matching-by-parts';
import '../support';

const SIZE = 12;
const PAIRS = [...Array(SIZE).keys()].flatMap((u) => [...Array(u).keys()].map((v) => [u, v]));

/** The best weight for each number of edges, by trying every matching. */
function exhaustive(edges: WeightedEdge[]) {
  const best = new Map([[0, 0]]);
  for (const [u, v, weight] of edges) {
    const ends = (1 << u) | (1 << v);
    for (const [used, total] of [...best])
      if (!(used & ends)) best.set(used | ends, Math.max(total + weight, best.get(used | ends) ?? -Infinity));
  }
  const bySize: number[] = [];
  for (const [used, total] of best) {
    const size = used.toString(2).replaceAll('0', '').length / 2;
    bySize[size] = Math.max(total, bySize[size] ?? -Infinity);
  }
  return bySize;
}

test.each([2, 9, 500])('finds the heaviest matching of every size, with weights up to %i', (max) => {
  const graphs = fc.tuple(
    fc.shuffledSubarray(PAIRS, { maxLength: 32 }),
    fc.infiniteStream(fc.noBias(fc.integer({ min: -Math.floor(max / 3), max }))),
  );
  const property = fc.property(graphs, ([pairs, weights]) => {
    const edges = pairs.map(([u, v]): WeightedEdge => [u, v, weights.next().value]);
    const matchings = new HeaviestMatchings(SIZE, edges);
    const wanted = exhaustive(edges);
    expect(matchings.gains).toHaveLength(wanted.length - 1);
    wanted.forEach((weight, size) => {
      const mate = matchings.ofSize(size);
      const chosen = edges.filter(([u, v]) => mate[u] === v && mate[v] === u);
      const gained = matchings.gains.slice(0, size).reduce((a, b) => a + b, 0);
      expect([chosen.length, chosen.reduce((total, edge) => total + edge[2], 0), gained]).toEqual([
        size,
        weight,
        weight,
      ]);
    });
  });
  fc.assert(property, { numRuns: 500 });
});
