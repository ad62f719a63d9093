import { symbolOf } from '../../chem/elements';
import { type Cell, type Rows, Undefined, defineFamily, ifDefined } from '../family';
import { choice, flag, optionSection } from '../option-types';
import { outputs } from './outputs';
import table from './properties.json';

type Tabulated = keyof typeof outputs & keyof typeof table;
const TABULATED = Object.keys(outputs).filter((key): key is Tabulated => key in table);

const notTabulated = (element: number): Undefined => new Undefined(`No value is tabulated for ${symbolOf(element)}`);

/** eV to take an electron from the ion of this charge; for a charge of -1, that is the electron affinity. */
function removalEnergy(element: number, charge: number): number | undefined {
  return (charge < 0 ? table.electron_affinity[element] : table.ionization_energies[element]?.[charge]) ?? undefined;
}

/** Derives a value from the ionization energy and electron affinity of an ion. */
function fromFrontier(
  element: number,
  charge: number,
  derive: (removal: number, gain?: number) => number | undefined,
): number | Undefined {
  if (charge < 0)
    return new Undefined('It is defined for neutral atoms and cations, and this atom has a negative formal charge');
  const removal = removalEnergy(element, charge);
  return (
    (removal === undefined ? undefined : derive(removal, removalEnergy(element, charge - 1))) ?? notTabulated(element)
  );
}

export const mendeleev = defineFamily({
  title: 'mendeleev: properties of the element',
  prefix: 'mendeleev2D-atom',
  topic: 'element',
  citation: 'Mentel, mendeleev 1.1.0, which lists the source of each property',
  needs: [],
  maxAtoms: 200_000,
  options: optionSection('mendeleev', {
    method: choice(['slater', 'clementi'], 'slater', 'Screening constants of the effective nuclear charge.'),
    alle: flag(false, "With Slater's rules, screen by all electrons, as felt by one added to the atom."),
  }),
  outputs,
  compute({ molecule: { elements, graph } }, { method, alle }) {
    const lookUp =
      (values: readonly (number | string | boolean | null)[]) =>
      (atom: number): Cell =>
        values[elements[atom]] ?? notTabulated(elements[atom]);
    const hardness = (atom: number): number | Undefined =>
      fromFrontier(elements[atom], graph.formalCharges[atom], (removal, gain) =>
        gain === undefined ? gain : (removal - gain) / 2,
      );
    const slater = alle ? table.zeff_slater_all_electrons : table.zeff_slater;
    return {
      ...(Object.fromEntries(TABULATED.map((key) => [key, lookUp(table[key])])) as Rows<Tabulated>),
      first_ionization_energy: (atom) => removalEnergy(elements[atom], 0) ?? notTabulated(elements[atom]),
      // As in mendeleev, an atom that binds no further electron has an affinity of zero here.
      en_mulliken: (atom) =>
        fromFrontier(elements[atom], graph.formalCharges[atom], (removal, gain = 0) => (removal + gain) / 2),
      hardness,
      softness: (atom) => ifDefined(hardness(atom), (value) => 1 / (2 * value)),
      zeff: lookUp(method === 'slater' ? slater : table.zeff_clementi),
    };
  },
});
