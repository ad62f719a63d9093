import { connectedParts } from './graph';
import { GrowingMatching, type WeightedEdge } from './matching';
import { InputError } from './problem';

/** The time for a part grows with the square of its size. This is a sheet of 25,000 carbons, which takes half a minute. */
const MOST_VERTICES_IN_A_PART = 50_000;

interface Part {
  vertices: number[];
  edges: WeightedEdge[];
}

/** The heaviest matchings of every size. Solving each connected part alone keeps a protein's cost linear. */
export class HeaviestMatchings {
  /** What the first, second, … edge adds to the weight, descending. */
  readonly gains: number[];
  private readonly steps: { part: Part; gain: number }[] = [];

  constructor(
    private readonly vertexCount: number,
    edges: readonly WeightedEdge[],
  ) {
    for (const part of splitIntoParts(vertexCount, edges)) {
      if (part.vertices.length > MOST_VERTICES_IN_A_PART)
        throw new InputError('a conjugated system is beyond the limit of some 25,000 atoms');
      const matching = new GrowingMatching(part.vertices.length, part.edges);
      for (let gain = matching.grow(); gain !== undefined; gain = matching.grow()) this.steps.push({ part, gain });
    }
    this.steps.sort((a, b) => b.gain - a.gain);
    this.gains = this.steps.map((step) => step.gain);
  }

  /** The partner of each vertex, or -1, in the heaviest matching with this many edges. */
  ofSize(size: number): Int32Array {
    const sizes = new Map<Part, number>();
    for (const { part } of this.steps.slice(0, size)) sizes.set(part, (sizes.get(part) ?? 0) + 1);
    const mate = new Int32Array(this.vertexCount).fill(-1);
    for (const [{ vertices, edges }, partSize] of sizes) {
      const matching = new GrowingMatching(vertices.length, edges);
      for (let i = 0; i < partSize; i++) matching.grow();
      matching.mate.forEach((partner, local) => {
        if (partner >= 0) mate[vertices[local]] = vertices[partner];
      });
    }
    return mate;
  }
}

function splitIntoParts(vertexCount: number, edges: readonly WeightedEdge[]): Part[] {
  const neighbours = Array.from({ length: vertexCount }, (): number[] => []);
  for (const [u, v] of edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const parts = connectedParts(neighbours)
    .filter((vertices) => vertices.length > 1)
    .map((vertices): Part => ({ vertices, edges: [] }));
  const partOf = new Int32Array(vertexCount);
  const localIndex = new Int32Array(vertexCount);
  parts.forEach(({ vertices }, part) =>
    vertices.forEach((vertex, local) => {
      partOf[vertex] = part;
      localIndex[vertex] = local;
    }),
  );
  for (const [u, v, weight] of edges) parts[partOf[u]].edges.push([localIndex[u], localIndex[v], weight]);
  return parts;
}
