import { type Bond, connectivityKey } from '../chem/graph';
import { sameItems, sum } from '../chem/numeric';
import { perceiveConnectivity } from '../chem/perception/connectivity';
import { InputError, type Problem } from '../chem/problem';
import type { Structure } from '../chem/structure';
import type { Source } from '../formats/bytes';
import { FILE_START, type RecordPosition, readRecords } from '../formats/read';
import { type Settings, connectivityOf } from './settings';

/** An ensemble is held in memory. A longer run of conformers is cut into parts of this size. */
export const ENSEMBLE_LIMITS = { conformers: 20_000, atoms: 2_000_000 };

/** Where a group starts. Reading can resume there. */
export interface GroupPosition extends RecordPosition {
  /** The number of conformers before it, if it continues a run. */
  firstConformer: number;
}

export const FIRST_GROUP: GroupPosition = { ...FILE_START, firstConformer: 0 };

/** The records of one molecule. It has none only if the file has no readable record. */
export interface RecordGroup {
  position: GroupPosition;
  structures: Structure[];
  /** The next group goes on with the same molecule. */
  continues: boolean;
  /** The records that were forced into the group although their bonds differ from the first's. */
  rebonded: number[];
  /** Unreadable records among or just after these. */
  problems: Problem[];
}

export function bondsOf({ graph, elements, coordinates }: Structure, settings: Settings): Bond[] {
  return graph?.bonds ?? (coordinates ? perceiveConnectivity(elements, coordinates, connectivityOf(settings)) : []);
}

export function wantsEmbedding({ geometry, graph }: Structure, { embed }: Settings): boolean {
  return Boolean(embed && (geometry !== '3d' || graph?.implicitHydrogens.some(Boolean)));
}

/** Same atoms in the same order, and the same charge, isotopes and hydrogens. Kekulé and resonance forms may differ. */
function sameComposition(a: Structure, b: Structure): boolean {
  const isotopes = ({ graph, isotopes }: Structure): ArrayLike<number> => graph?.isotopes ?? isotopes ?? [];
  const hydrogens = ({ graph }: Structure): ArrayLike<number> => graph?.implicitHydrogens ?? [];
  const formalCharge = ({ graph }: Structure): number => sum(graph?.formalCharges ?? []);
  const agrees = (key: 'charge' | 'multiplicity'): boolean => b[key] === undefined || b[key] === a[key];
  return (
    sameItems(a.elements, b.elements) &&
    sameItems(isotopes(a), isotopes(b)) &&
    sameItems(hydrogens(a), hydrogens(b)) &&
    formalCharge(a) === formalCharge(b) &&
    agrees('charge') &&
    agrees('multiplicity')
  );
}

/** A structure that has no connectivity equals no other. It is reported when it becomes a molecule of its own. */
function keyOf(structure: Structure, settings: Settings): Float64Array {
  try {
    return connectivityKey(bondsOf(structure, settings));
  } catch (error) {
    if (error instanceof InputError) return Float64Array.of(NaN);
    throw error;
  }
}

/** Gathers consecutive records into molecules. `mostConformers` cuts a run short, for a quick first look. */
export async function* readGroups(
  source: Source,
  settings: Settings,
  from = FIRST_GROUP,
  mostConformers = ENSEMBLE_LIMITS.conformers,
): AsyncGenerator<RecordGroup> {
  const open = (position: GroupPosition): RecordGroup => ({
    position,
    structures: [],
    continues: false,
    rebonded: [],
    problems: [],
  });
  const canBeConformer = (structure: Structure): boolean =>
    settings.group !== 'separate' && structure.geometry === '3d' && !wantsEmbedding(structure, settings);
  let group = open(from);
  let firstKey: Float64Array | undefined;

  for await (const read of readRecords(source, settings, from)) {
    if ('problem' in read) {
      group.problems.push(read.problem);
      continue;
    }
    const { structure, position } = read;
    const { structures } = group;
    if (structures.length) {
      const [first] = structures;
      const alike = canBeConformer(first) && canBeConformer(structure) && sameComposition(first, structure);
      const sameBonds = alike && sameItems((firstKey ??= keyOf(first, settings)), keyOf(structure, settings));
      const joins = sameBonds || (alike && settings.group === 'conformers');
      const isFull = structures.length >= Math.min(mostConformers, ENSEMBLE_LIMITS.atoms / first.elements.length);
      if (!joins || isFull) {
        yield { ...group, continues: joins };
        group = open({ ...position, firstConformer: joins ? group.position.firstConformer + structures.length : 0 });
        firstKey = undefined;
      } else if (!sameBonds) {
        group.rebonded.push(structure.place.record);
      }
      if (!joins && settings.group === 'conformers') {
        const message =
          'This record cannot be a conformer of the one before: their atoms or charges differ, or one is not 3D.';
        structure.notices.push({ severity: 'warning', message });
      }
    }
    // A conformer's own copy of the graph is never used, and would be most of an ensemble's memory.
    const { elements, graph, isotopes } = group.structures[0] ?? structure;
    group.structures.push(Object.assign(structure, { elements, graph, isotopes }));
  }
  yield group;
}
