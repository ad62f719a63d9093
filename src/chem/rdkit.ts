import type { Log, MainModule, Mol } from '@rdkit/rdkit';
import { type Bond, type Graph, plainGraph } from './graph';
import { type Drawing, writeMolblock } from './molblock';
import { InputError, quoted } from './problem';
import { startRdkit } from './rdkit-module';
import { ringSystemSizes } from './ring-systems';

/** RDKit recurses along chains, and its time grows exponentially with the size of a fused ring system. C70 has 36 rings. */
const RDKIT_LIMITS = { atoms: 2000, fusedRings: 40 };

const TOO_MANY_ATOMS = `more than ${RDKIT_LIMITS.atoms} atoms`;

/** What keeps a molecule from RDKit, if anything. */
export function beyondRdkit({ elements, graph: { bonds } }: Pick<Drawing, 'elements' | 'graph'>): string | undefined {
  if (elements.length > RDKIT_LIMITS.atoms) return TOO_MANY_ATOMS;
  const isTangled = ringSystemSizes(
    elements.length,
    bonds.filter(({ dative }) => !dative),
  ).some((rings) => rings > RDKIT_LIMITS.fusedRings);
  return isTangled ? `more than ${RDKIT_LIMITS.fusedRings} rings in one fused system` : undefined;
}

function refuseBeyond(excess: string | undefined): void {
  if (excess) throw new InputError(`it has ${excess}, which is the limit`);
}

const DATIVE = 17;

interface RdkitJson {
  molecules: {
    atoms: { z?: number; impHs?: number; chg?: number; nRad?: number; isotope?: number }[];
    bonds?: { atoms: [number, number]; bo?: number }[];
  }[];
}

/** RDKit.js behind functions that free what they allocate. */
export class Rdkit {
  private readonly log: Log | null;

  constructor(private readonly module: MainModule) {
    this.log = module.set_log_capture('rdApp.*');
  }

  /** Runs `use` on a SMILES or a connection table. Hydrogens stay atoms unless `parsing` says otherwise. */
  with<T>(text: string, use: (molecule: Mol) => T, parsing: { removeHs?: boolean; sanitize?: boolean } = {}): T {
    this.log?.clear_buffer();
    const molecule = this.module.get_mol(text, JSON.stringify({ removeHs: false, ...parsing }));
    if (!molecule) {
      const [complaint] = (this.log?.get_buffer() ?? '').replace(/^\[[\d:]+\] (SMILES Parse Error: )?/, '').split('\n');
      throw new InputError(complaint.replace(/ (while parsing|for input):.*/, '') || 'RDKit cannot read it');
    }
    try {
      return use(molecule);
    } finally {
      molecule.delete();
    }
  }

  parseSmiles(smiles: string): { elements: Uint8Array; graph: Graph } {
    const refuse = (cause: string): InputError =>
      new InputError(`The SMILES ${quoted(smiles)} cannot be read: ${cause}.`);
    if (!/^[^\s{]\S*( \|.*\|)?$/.test(smiles)) throw refuse(smiles ? 'it holds a space or a brace' : 'it is empty');
    let parsed: { elements: Uint8Array; graph: Graph };
    try {
      const count = (pattern: RegExp): number => smiles.match(pattern)?.length ?? 0;
      if (count(/\[[^[\]]*\]|[BCNOSPFIbcnosp]/g) > RDKIT_LIMITS.atoms) refuseBeyond(TOO_MANY_ATOMS);
      if (count(/\d/g) > 2 * RDKIT_LIMITS.fusedRings)
        refuseBeyond(beyondRdkit(this.with(smiles, graphOf, { sanitize: false })));
      parsed = this.with(smiles, graphOf);
    } catch (error) {
      throw error instanceof InputError ? refuse(error.reason) : error;
    }
    if (parsed.elements.includes(0))
      throw new InputError(`${quoted(smiles)} has a wildcard atom (*), which is no element.`);
    parsed.graph.smiles = smiles;
    return parsed;
  }

  /** The canonical SMILES, with stereo from the coordinates. */
  smilesOf(drawing: Drawing): string {
    const text = notationOf(drawing);
    try {
      return this.with(text, (molecule) => molecule.get_smiles(), { removeHs: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // Real molecules such as ClF3 have valences that RDKit's checks refuse.
      return this.with(text, (molecule) => molecule.get_smiles(), { sanitize: false });
    }
  }

  /** Whether a structure has every stereo centre and double bond as `wanted` specifies it. */
  keepsStereo(structure: Drawing, wanted: string): boolean {
    const matching = JSON.stringify({ useChirality: true });
    return this.with(notationOf(structure), (actual) =>
      this.with(wanted, (query) => actual.get_substruct_match(query, matching) !== '{}', { removeHs: true }),
    );
  }

  /** Flat coordinates to show a graph by. */
  layOut(drawing: Drawing): Float64Array {
    return this.with(notationOf(drawing), (molecule) => {
      molecule.set_new_coords();
      return Float64Array.from((molecule.get_coords() as number[][]).flat());
    });
  }
}

/** The text that tells RDKit the most: coordinates in space, else the SMILES, else the drawing. */
export function notationOf(drawing: Drawing): string {
  const excess = beyondRdkit(drawing);
  if (excess) throw new InputError(`The molecule has ${excess}, which is the limit for this.`);
  return (!drawing.is3d && drawing.graph.smiles) || writeMolblock(drawing);
}

export function graphOf(molecule: Mol): { elements: Uint8Array; graph: Graph } {
  const [{ atoms, bonds = [] }] = (JSON.parse(molecule.get_json()) as RdkitJson).molecules;
  const toBond = ({ atoms: [begin, end], bo = 1 }: (typeof bonds)[number]): Bond =>
    bo === DATIVE ? { begin, end, order: 1, dative: true } : { begin, end, order: bo };
  const graph = plainGraph(atoms.length, bonds.map(toBond));
  atoms.forEach(({ chg = 0, nRad = 0, impHs = 0, isotope = 0 }, atom) => {
    graph.formalCharges[atom] = chg;
    graph.unpairedElectrons[atom] = nRad;
    graph.implicitHydrogens[atom] = impHs;
    graph.isotopes[atom] = isotope;
  });
  return { elements: Uint8Array.from(atoms, ({ z = 6 }) => z), graph };
}

let loading: Promise<Rdkit> | undefined;

/** Takes some 200 ms the first time, so call it only where RDKit is needed. */
export function loadRdkit(): Promise<Rdkit> {
  loading ??= startRdkit().then((module) => new Rdkit(module));
  return loading;
}
