import { symbolOf } from '../../chem/elements';
import { type Context, Undefined } from '../family';
import table from './parameters.json';

/** In atomic units. */
export type ElementParameters = (typeof table)['H'];

/** The bohr in Å as kallisto derives it from its constants; CODATA's differs in the tenth digit. */
export const KALLISTO_BOHR = 0.5291772105437147;

const bySymbol: Record<string, ElementParameters | undefined> = table;

export function checkElements(elements: Uint8Array): Undefined | undefined {
  const beyond = elements.find((element) => !bySymbol[symbolOf(element)]);
  return beyond ? new Undefined(`The model has no parameters for ${symbolOf(beyond)}; it ends at Rn`) : undefined;
}

export function atomParameters({ molecule }: Context): ElementParameters[] {
  return Array.from(molecule.elements, (element) => bySymbol[symbolOf(element)] as ElementParameters);
}
