import type { ComponentChildren, JSX } from 'preact';
import type { MoleculeView } from '../src/protocol';
import { act, send } from './host';
import { Stepper } from './stepper';

const SOURCES: Record<string, string> = {
  user: 'set by you',
  file: 'from the file',
  inferred: 'inferred',
  assumed: 'assumed',
};
const REMEDIES = { generate3D: 'Generate 3D', allowMissingHydrogens: 'Compute Without Hydrogens' };

function Conformers({ molecule: { conformer, reduced } }: { molecule: MoleculeView }): JSX.Element {
  const { position, count, index, relativeEnergy, weight } = conformer;
  const facts = [
    relativeEnergy !== null && `+${relativeEnergy.toFixed(2)} kJ/mol`,
    weight !== null && `${(100 * weight).toFixed(1)} %`,
  ];
  return (
    <>
      <Stepper
        label="Conformer"
        value={position + 1}
        least={1}
        most={count}
        suffix={`of ${count}`}
        onChange={(value) => send({ type: 'showConformer', position: value - 1 })}
      />
      <span
        class="conformer-facts"
        title="Its index in exports, its energy above the lowest, and its Boltzmann population"
      >
        {[`index ${index}`, ...facts].filter(Boolean).join(' · ')}
      </span>
      <label title="Show the mean, extremes and Boltzmann average over the conformers">
        <input
          type="checkbox"
          checked={reduced}
          onChange={(event) => send({ type: 'showReduced', reduced: event.currentTarget.checked })}
        />{' '}
        Reduce over conformers
      </label>
    </>
  );
}

/** `children` steps through the file's molecules. */
export function Toolbar({ molecule, children }: { molecule: MoleculeView; children: ComponentChildren }): JSX.Element {
  const { name, formula, charge, multiplicity, conformer, remedies } = molecule;
  return (
    <header>
      <div class="bar">
        <h1 title={name}>{name}</h1>
        {formula !== name && <span class="muted">{formula}</span>}
        <button class={`chip ${charge.source}`} title="Set the charge" onClick={act('setCharge')}>
          Charge {charge.value > 0 ? `+${charge.value}` : charge.value}{' '}
          <span class="muted">{SOURCES[charge.source]}</span>
        </button>
        <button class={`chip ${multiplicity.source}`} title="Set the multiplicity" onClick={act('setMultiplicity')}>
          Multiplicity {multiplicity.value} <span class="muted">{SOURCES[multiplicity.source]}</span>
        </button>
        <span class="actions">
          {remedies.map((remedy) => (
            <button key={remedy} class="primary" onClick={act(remedy)}>
              {REMEDIES[remedy]}
            </button>
          ))}
          <button class="primary" onClick={act('featurize')}>
            Featurize…
          </button>
          <button title="Options of the features" onClick={act('setOption')}>
            Options…
          </button>
          <button title="Bonds, conformers and energies" onClick={act('editSettings')}>
            Settings…
          </button>
          <button onClick={act('exportTable')}>Export…</button>
        </span>
      </div>
      <div class="bar">
        {children}
        {conformer.count > 1 && <Conformers molecule={molecule} />}
      </div>
    </header>
  );
}
