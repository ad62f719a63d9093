import { STATES, toKilojoulesPerMole } from '../chem/energy';
import type { Conformer, Molecule } from '../chem/molecule';
import { minimum, sum } from '../chem/numeric';
import { type Notice, counted, listed } from '../chem/problem';
import { ROOM_TEMPERATURE, type Settings, kilojoulesIn } from './settings';

/** kJ/(mol K), exact. */
const GAS_CONSTANT = 8.31446261815324e-3;

/** Gives each conformer its energies, marks the invalid ones, and weights the rest. */
export function weighConformers(molecule: Molecule, settings: Settings): Notice[] {
  const { conformers } = molecule;
  const notices = [...attachEnergies(conformers, settings), ...convertFileEnergies(conformers, settings)];
  const withEnergy = conformers.filter(({ energies }) => energies.n !== undefined);
  const window = kilojoulesIn(settings.energyWindow ?? '');
  if (molecule.partial || !withEnergy.length) {
    const why = molecule.partial
      ? 'the run of conformers is too long to hold at once'
      : 'no energy with a known unit is there';
    if (window !== undefined && (molecule.partial || conformers.length > 1)) {
      notices.push({ severity: 'error', message: `The energy window was not applied: ${why}.` });
    }
    return notices;
  }

  const lowest = minimum(withEnergy.map(({ energies }) => energies.n as number));
  for (const conformer of conformers) {
    if (conformer.energies.n === undefined) conformer.invalid = 'no energy';
    else if (window !== undefined && conformer.energies.n - lowest > window) conformer.invalid = 'pruned';
  }
  const lacking = conformers.filter(({ invalid }) => invalid === 'no energy').map(({ place }) => place.record);
  if (lacking.length) {
    notices.push({
      severity: 'warning',
      message: `Records without a usable energy get no weight: ${listed(lacking)}.`,
    });
  }
  const valid = conformers.filter(({ invalid }) => !invalid);
  if (valid.length < withEnergy.length) {
    const pruned = `${withEnergy.length - valid.length} of ${counted(conformers.length, 'conformer')}`;
    notices.push({ severity: 'info', message: `The energy window of ${settings.energyWindow} leaves out ${pruned}.` });
  }
  if (settings.keepInvalid && valid.length < conformers.length) {
    return [
      ...notices,
      { severity: 'warning', message: 'Invalid conformers are kept, so no Boltzmann weights are given.' },
    ];
  }
  const thermalEnergy = GAS_CONSTANT * (settings.temperature ?? ROOM_TEMPERATURE);
  const factors = valid.map(({ energies }) => Math.exp((lowest - (energies.n as number)) / thermalEnergy));
  const partitionSum = sum(factors);
  valid.forEach((conformer, i) => (conformer.weight = factors[i] / partitionSum));
  return notices;
}

function attachEnergies(conformers: Conformer[], { energies = {} }: Settings): Notice[] {
  return STATES.flatMap((state): Notice[] => {
    const given = energies[state];
    if (given?.length === conformers.length) {
      conformers.forEach((conformer, i) => (conformer.energies[state] = kilojoulesIn(given[i])));
    } else if (given) {
      const cause = `The energies of state ${state} were not attached: ${given.length} given for ${counted(conformers.length, 'conformer')}.`;
      return [{ severity: 'error', message: `${cause} Give one for each, in order.` }];
    }
    return [];
  });
}

function convertFileEnergies(conformers: Conformer[], settings: Settings): Notice[] {
  // Where attached energies do not fit, the file's must not quietly stand in for them.
  if (settings.energies?.n) return [];
  const messages = new Map<string, Notice['severity']>();
  for (const { readEnergy, energies } of conformers) {
    if (!readEnergy) continue;
    const isStated = readEnergy.unit && !readEnergy.writer;
    const unit = isStated ? readEnergy.unit : (settings.energyUnit ?? readEnergy.unit);
    if (unit) energies.n = toKilojoulesPerMole(readEnergy.value, unit);
    if (!unit) {
      const severity = conformers.length > 1 ? 'warning' : 'info';
      messages.set(
        'The file gives energies without a unit, so they are not used. Set the energy unit (--energy-unit).',
        severity,
      );
    } else if (isStated && settings.energyUnit && unit !== settings.energyUnit) {
      messages.set(
        `The file states its energies in ${unit}, which holds over the energy unit that was set.`,
        'warning',
      );
    } else if (!isStated && !settings.energyUnit) {
      messages.set(`Energies are taken to be in ${unit}, as ${readEnergy.writer} writes them.`, 'info');
    }
  }
  return [...messages].map(([message, severity]) => ({ severity, message }));
}

/** The conformers that get features and rows. */
export function keptConformers({ conformers }: Molecule, { keepInvalid }: Settings): Conformer[] {
  return conformers.filter(({ invalid }) => keepInvalid || invalid !== 'pruned');
}
