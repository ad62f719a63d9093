import { formulaOf, isMetal } from '../chem/elements';
import type { Graph } from '../chem/graph';
import type { ChargeState, Origin } from '../chem/molecule';
import { sum } from '../chem/numeric';
import { InputError, type Notice, counted } from '../chem/problem';
import type { Structure } from '../chem/structure';
import type { MoleculeSettings } from './settings';

export const signed = (charge: number): string => (charge > 0 ? `+${charge}` : String(charge));

export type StatedChargeState = Partial<ChargeState>;

const fits = (electrons: number, multiplicity: number): boolean =>
  multiplicity <= electrons + 1 && (electrons + multiplicity) % 2 === 1;

/** What the user states, else the file. A file's multiplicity goes with its charge, and falls when that is replaced. */
export function statedChargeState(structure: Structure, user: MoleculeSettings, notices: Notice[]): StatedChargeState {
  const stated: StatedChargeState = {};
  const charge = user.charge ?? structure.charge;
  if (charge !== undefined)
    Object.assign(stated, { charge, chargeSource: user.charge === undefined ? 'file' : 'user' });
  const replacesCharge = structure.charge !== undefined && charge !== structure.charge;
  if (replacesCharge) {
    const message = `The stated charge ${signed(charge ?? 0)} replaces the file's ${signed(structure.charge ?? 0)}.`;
    notices.push({ severity: 'warning', message });
  }
  const multiplicity = user.multiplicity ?? (replacesCharge ? undefined : structure.multiplicity);
  if (multiplicity !== undefined) {
    Object.assign(stated, { multiplicity, multiplicitySource: user.multiplicity === undefined ? 'file' : 'user' });
  }
  return stated;
}

/**
 * Completes the charge and multiplicity from the Lewis structure, and refuses an impossible pair.
 * `graphSource` is who gave the formal charges, or `assumed` where they do not tell the total.
 */
export function completeChargeState(
  elements: Uint8Array,
  graph: Graph,
  graphSource: Origin,
  stated: StatedChargeState,
  notices: Notice[],
): ChargeState {
  const formalCharge = sum(graph.formalCharges);
  const { charge = formalCharge, chargeSource = graphSource } = stated;
  const hydrogens = sum(graph.implicitHydrogens);
  const electrons = sum(elements) + hydrogens - charge;
  const hasMetal = elements.some(isMetal);
  const drawn = sum(graph.unpairedElectrons.filter((_, atom) => !isMetal(elements[atom]) || elements.length === 1)) + 1;
  const isDrawn =
    graphSource !== 'assumed' && charge === formalCharge && fits(electrons, drawn) && (!hasMetal || drawn > 1);
  const {
    multiplicity = isDrawn ? drawn : 1 + (Math.abs(electrons) % 2),
    multiplicitySource = isDrawn ? graphSource : hasMetal || chargeSource === 'assumed' ? 'assumed' : 'inferred',
  } = stated;

  if (!fits(electrons, multiplicity)) {
    const species = `${formulaOf(elements, hydrogens)} with charge ${signed(charge)}`;
    if (electrons < 0)
      throw new InputError(`${species} is impossible: it has only ${counted(electrons + charge, 'proton')}.`);
    const parity = `${electrons % 2 ? 'even' : 'odd'} and at most ${electrons + 1}`;
    throw new InputError(
      `Charge ${signed(charge)} and multiplicity ${multiplicity} are impossible together: ${species} has ` +
        `${counted(electrons, 'electron')}, so its multiplicity is ${parity}. State a charge and multiplicity that fit.`,
    );
  }
  if (chargeSource === 'assumed') {
    const why = graph.unresolved
      ? 'no Lewis structure tells it'
      : "a metal's oxidation state does not show in the geometry";
    notices.push({
      severity: 'warning',
      message: `Charge ${signed(charge)} is assumed, as none is stated and ${why}. State the charge if it differs.`,
    });
  } else if (chargeSource === 'inferred' && charge !== 0) {
    const message = `Charge ${signed(charge)} is inferred from the best Lewis structure. State the charge if it differs, as for a radical.`;
    notices.push({ severity: 'warning', message });
  } else if (charge !== formalCharge && !graph.unresolved) {
    const message = `The stated charge ${signed(charge)} is used, although the formal charges add up to ${signed(formalCharge)}. They are left as they are.`;
    notices.push({ severity: 'warning', message });
  }
  return { charge, chargeSource, multiplicity, multiplicitySource };
}
