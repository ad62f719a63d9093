/** Two vertices and an integer weight. */
export type WeightedEdge = readonly [number, number, number];

/** An edge with a direction, from one vertex to another. */
type Link = readonly [number, number];

/** An odd cycle of nodes that acts as one. `links[i]` leads from `children[i]` to the next; the first holds the base. */
interface Blossom {
  children: number[];
  links: Link[];
}

const UNREACHED = 0;
const OUTER = 1;
const INNER = 2;

/**
 * Edmonds' primal-dual method for weighted matching in general graphs (doi:10.6028/jres.069B.013).
 * After k calls of `grow`, `mate` is a heaviest matching of k edges.
 *
 * Nodes are the vertices, followed by blossoms. The alternating forest is grown anew after each change of the duals:
 * with small integer weights there are few of those, and no labels have to be repaired.
 */
export class GrowingMatching {
  /** The partner of each vertex, or -1. */
  readonly mate: Int32Array;
  private readonly incident: WeightedEdge[][];
  /** An edge between two top nodes has the slack dual[u] + dual[v] - 2 weight. */
  private readonly dual: Float64Array;
  private readonly topNode: Int32Array;
  private readonly parent: Int32Array;
  private readonly base: Int32Array;
  private readonly label: Uint8Array;
  private readonly reachedBy: Link[] = [];
  private readonly blossoms = new Map<number, Blossom>();
  private readonly unusedNodes: number[] = [];

  constructor(
    private readonly size: number,
    private readonly edges: readonly WeightedEdge[],
  ) {
    this.mate = new Int32Array(size).fill(-1);
    this.incident = Array.from({ length: size }, () => []);
    this.dual = new Float64Array(2 * size);
    this.topNode = new Int32Array(size).map((_, vertex) => vertex);
    this.parent = new Int32Array(2 * size).fill(-1);
    this.base = new Int32Array(2 * size).map((_, node) => node);
    this.label = new Uint8Array(2 * size);
    let heaviest = 0;
    for (const edge of edges) {
      this.incident[edge[0]].push(edge);
      this.incident[edge[1]].push(edge);
      heaviest = Math.max(heaviest, edge[2]);
    }
    this.dual.fill(heaviest, 0, size);
    for (let node = size; node < 2 * size; node++) this.unusedNodes.push(node);
  }

  /** Adds one edge. Returns the weight gained, which never rises from call to call, or undefined if none fits. */
  grow(): number | undefined {
    for (;;) {
      this.dissolveIdleBlossoms();
      const freeVertex = this.mate.indexOf(-1);
      if (this.searchAndAugment()) return this.dual[freeVertex];
      if (!this.adjustDuals()) return undefined;
    }
  }

  private slack([u, v, weight]: WeightedEdge): number {
    return this.dual[u] + this.dual[v] - 2 * weight;
  }

  private verticesOf(node: number): number[] {
    const vertices: number[] = [];
    const pending = [node];
    for (const next of pending) {
      if (next < this.size) vertices.push(next);
      else for (const child of this.blossom(next).children) pending.push(child);
    }
    return vertices;
  }

  private blossom(node: number): Blossom {
    return this.blossoms.get(node) as Blossom;
  }

  private searchAndAugment(): boolean {
    const { mate, topNode, label, base } = this;
    const queue: number[] = [];
    const makeOuter = (node: number): void => {
      label[node] = OUTER;
      if (node < this.size) queue.push(node);
      else for (const vertex of this.verticesOf(node)) queue.push(vertex);
    };
    label.fill(UNREACHED);
    for (let vertex = 0; vertex < this.size; vertex++) if (mate[vertex] < 0) makeOuter(topNode[vertex]);

    for (const u of queue) {
      for (const edge of this.incident[u]) {
        const v = edge[0] === u ? edge[1] : edge[0];
        const node = topNode[v];
        if (node === topNode[u] || label[node] === INNER || this.slack(edge) > 0) continue;
        if (label[node] === UNREACHED) {
          label[node] = INNER;
          this.reachedBy[node] = [u, v];
          const partner = mate[base[node]];
          this.reachedBy[topNode[partner]] = [base[node], partner];
          makeOuter(topNode[partner]);
          continue;
        }
        const [left, right] = [this.pathToRoot(topNode[u]), this.pathToRoot(node)];
        if (left.at(-1) !== right.at(-1)) {
          this.flip(left, [u, v]);
          this.flip(right, [v, u]);
          return true;
        }
        this.contract(left, right, [u, v], makeOuter);
      }
    }
    return false;
  }

  /** Outer and inner nodes in turn, from an outer node to the root of its tree. */
  private pathToRoot(start: number): number[] {
    const path = [start];
    for (let node = start; this.mate[this.base[node]] >= 0; path.push(node)) {
      node = this.topNode[this.reachedBy[node][0]];
    }
    return path;
  }

  private contract(left: number[], right: number[], bridge: Link, makeOuter: (node: number) => void): void {
    let stem = -1;
    while (left.length && left.at(-1) === right.at(-1)) {
      stem = left.pop() as number;
      right.pop();
    }
    left.reverse();
    const children = [stem, ...left, ...right];
    const links = [
      ...left.map((child) => this.reachedBy[child]),
      bridge,
      ...right.map((child): Link => [this.reachedBy[child][1], this.reachedBy[child][0]]),
    ];
    const node = this.unusedNodes.pop() as number;
    this.blossoms.set(node, { children, links });
    this.base[node] = this.base[stem];
    this.reachedBy[node] = this.reachedBy[stem];
    this.label[node] = OUTER;
    this.dual[node] = 0;
    for (const child of children) {
      this.parent[child] = node;
      if (this.label[child] === INNER) makeOuter(child);
    }
    for (const vertex of this.verticesOf(node)) this.topNode[vertex] = node;
  }

  /** Exchanges matched and unmatched edges along one half of an augmenting path. */
  private flip(path: number[], [start, across]: Link): void {
    this.rebase(path[0], start);
    this.mate[start] = across;
    for (let i = 1; i < path.length; i += 2) {
      const [outer, inner] = this.reachedBy[path[i]];
      this.rebase(path[i], inner);
      this.rebase(path[i + 1], outer);
      this.mate[inner] = outer;
      this.mate[outer] = inner;
    }
  }

  /** Rematches the inside of a node so that `newBase` is the one vertex left for the outside. */
  private rebase(top: number, newBase: number): void {
    const pending: [number, number][] = [[top, newBase]];
    for (const [node, vertex] of pending) {
      if (node < this.size) continue;
      let holder = vertex;
      while (this.parent[holder] !== node) holder = this.parent[holder];
      const blossom = this.blossom(node);
      const first = blossom.children.indexOf(holder);
      blossom.children = [...blossom.children.slice(first), ...blossom.children.slice(0, first)];
      blossom.links = [...blossom.links.slice(first), ...blossom.links.slice(0, first)];
      this.base[node] = vertex;
      pending.push([holder, vertex]);
      for (let i = 1; i < blossom.children.length; i += 2) {
        const [u, v] = blossom.links[i];
        if (this.mate[u] !== v) pending.push([blossom.children[i], u], [blossom.children[i + 1], v]);
        this.mate[u] = v;
        this.mate[v] = u;
      }
    }
  }

  /** Moves the duals as far as they stay feasible. False if nothing bounds the move: the matching is largest. */
  private adjustDuals(): boolean {
    const { label, topNode, dual } = this;
    let step = Infinity;
    for (const edge of this.edges) {
      const [a, b] = [topNode[edge[0]], topNode[edge[1]]];
      if (a === b || label[a] === INNER || label[b] === INNER) continue;
      const outerEnds = label[a] + label[b];
      if (outerEnds) step = Math.min(step, this.slack(edge) / outerEnds);
    }
    const topBlossoms = [...this.blossoms.keys()].filter((node) => this.parent[node] < 0);
    for (const node of topBlossoms) if (label[node] === INNER) step = Math.min(step, dual[node]);
    if (step === Infinity) return false;

    const change = [0, -step, step];
    for (let vertex = 0; vertex < this.size; vertex++) dual[vertex] += change[label[topNode[vertex]]];
    for (const node of topBlossoms) dual[node] -= change[label[node]];
    return true;
  }

  private dissolveIdleBlossoms(): void {
    const pending = [...this.blossoms.keys()].filter((node) => this.parent[node] < 0 && this.dual[node] === 0);
    for (const node of pending) {
      for (const child of this.blossom(node).children) {
        this.parent[child] = -1;
        if (child >= this.size && this.dual[child] === 0) pending.push(child);
        else for (const vertex of this.verticesOf(child)) this.topNode[vertex] = child;
      }
      this.blossoms.delete(node);
      this.unusedNodes.push(node);
    }
  }
}
