// Bond orders as a weighted matching. Start from single bonds and full shells, and make each lone pair a vertex.
// An edge between neighbours' pairs replaces them by one π bond; an edge to a "vacancy" removes a pair; an edge to a
// "radical" removes one electron. So a matching's size fixes the total charge, and its weight ranks the structures.
import { type Bond, type Graph, pairKey, plainGraph } from '../graph';
import type { WeightedEdge } from '../matching';
import { HeaviestMatchings } from '../matching-by-parts';
import { range, sum } from '../numeric';
import { expandOctets } from './expand-octets';
import { GEOMETRY_WEIGHT, LewisScores, NET_CHARGE } from './lewis-scores';
import type { Octet } from './octet';
import type { Skeleton } from './skeleton';

/** Outweighs all other scores, so that every unpaired electron is placed. */
const RADICAL_PRIORITY = 5000;

type Vertex = { kind: 'pair'; atom: number } | { kind: 'vacancy' | 'radical' };

/** The total charge of the non-metals: exactly this, as near to this as is cheap, or whatever scores best. */
export type ChargeGoal = { exactly: number } | { near: number } | 'free';

export class LewisStructures {
  private readonly vertices: Vertex[] = [];
  private readonly matchings: HeaviestMatchings;

  constructor(
    private readonly skeleton: Skeleton,
    private readonly octets: readonly Octet[],
    private readonly radicals: number,
    geometryWeight = GEOMETRY_WEIGHT.light,
  ) {
    const edges = this.buildEdges(new LewisScores(skeleton, octets, geometryWeight));
    this.matchings = new HeaviestMatchings(this.vertices.length, edges);
  }

  /** The best structure on these bonds; those to metals keep order 0. Undefined if none has the charge. */
  best(bonds: readonly Bond[], goal: ChargeGoal): Graph | undefined {
    const size = this.bestSize(goal);
    if (size === undefined) return undefined;
    const graph = plainGraph(this.octets.length);
    graph.formalCharges.set(this.octets.map((octet) => octet.charge));
    const piBonds = new Map<number, number>();
    this.matchings.ofSize(size).forEach((mate, index) => {
      const [vertex, partner] = [this.vertices[index], this.vertices[mate]];
      if (mate < 0 || vertex.kind !== 'pair') return;
      graph.formalCharges[vertex.atom] += partner.kind === 'vacancy' ? 2 : 1;
      if (partner.kind === 'radical') graph.unpairedElectrons[vertex.atom] += 1;
      if (partner.kind === 'pair' && index < mate) {
        const key = pairKey(vertex.atom, partner.atom);
        piBonds.set(key, (piBonds.get(key) ?? 0) + 1);
      }
    });
    if (sum(graph.unpairedElectrons) !== this.radicals) return undefined;
    graph.bonds = bonds.map(({ begin, end }) => {
      const covalent = this.skeleton.partners[begin].includes(end);
      return { begin, end, order: covalent ? 1 + (piBonds.get(pairKey(begin, end)) ?? 0) : 0 };
    });
    expandOctets(this.skeleton, graph);
    return graph;
  }

  private bestSize(goal: ChargeGoal): number | undefined {
    const { gains } = this.matchings;
    const emptyCharge = sum(this.octets.map((octet) => octet.charge)) - this.radicals;
    let best: { size: number; score: number } | undefined;
    for (let size = this.radicals, weight = 0; size <= gains.length; weight += gains[size++]) {
      const charge = emptyCharge + 2 * size;
      if (goal !== 'free' && 'exactly' in goal && charge !== goal.exactly) continue;
      const score = weight - (goal !== 'free' && 'near' in goal ? NET_CHARGE * Math.abs(charge - goal.near) : 0);
      if (!best || score > best.score) best = { size, score };
    }
    return best?.size;
  }

  private buildEdges(scores: LewisScores): WeightedEdge[] {
    const edges: WeightedEdge[] = [];
    const addVertex = (vertex: Vertex): number => this.vertices.push(vertex) - 1;
    const addEdge = (u: number, v: number, weight: number): number => edges.push([u, v, Math.round(weight)]);
    const radicals = range(this.radicals).map(() => addVertex({ kind: 'radical' }));
    const pairsOf = this.octets.map(({ lonePairs }, atom) =>
      range(Math.min(lonePairs, 2)).flatMap((pair) => {
        const gain = scores.lonePairGain(atom, pair);
        return gain === undefined ? [] : [{ vertex: addVertex({ kind: 'pair', atom }), gain }];
      }),
    );
    pairsOf.forEach((pairs, atom) => {
      if (!pairs.length) return;
      const vacancyGain = scores.vacancyGain(atom);
      if (vacancyGain !== undefined) addEdge(pairs[0].vertex, addVertex({ kind: 'vacancy' }), vacancyGain);
      for (const { vertex, gain } of pairs) {
        for (const radical of radicals) addEdge(vertex, radical, RADICAL_PRIORITY + gain - scores.radicalCost(atom));
        for (const other of this.skeleton.partners[atom].filter((partner) => partner < atom)) {
          for (const pair of pairsOf[other]) {
            addEdge(vertex, pair.vertex, gain + pair.gain + scores.piBondGain(atom, other));
          }
        }
      }
    });
    return edges;
  }
}
