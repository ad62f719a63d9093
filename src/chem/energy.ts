/** kJ/mol per unit, CODATA 2018. */
const KJ_PER_MOL = { Eh: 2625.4996394799, eV: 96.48533212331, 'kcal/mol': 4.184, 'kJ/mol': 1 };

export type EnergyUnit = keyof typeof KJ_PER_MOL;
export const ENERGY_UNITS = Object.keys(KJ_PER_MOL) as EnergyUnit[];

/** An energy as a file gives it. Without a unit, it is never used. */
export interface ReadEnergy {
  value: number;
  unit?: EnergyUnit;
  /** The program whose convention gave the unit, where the file does not state it. */
  writer?: string;
}

/** The molecule as it is, with one electron more, and with one fewer. */
export const STATES = ['n', 'n+1', 'n-1'] as const;
export type State = (typeof STATES)[number];

export const toKilojoulesPerMole = (value: number, unit: EnergyUnit): number => value * KJ_PER_MOL[unit];

const PER_MOLE = String.raw`[\s_/·*.-]*(?:per[\s_-]*)?mole?(?:[\s_^]*(?:-1|⁻¹))?`;
const SPELLINGS: Record<EnergyUnit, string> = {
  Eh: String.raw`hartrees?|e_?h|ha|a\.?u\.?`,
  eV: String.raw`ev|electron[\s_-]?volts?`,
  'kcal/mol': `(?:kcal|kilocalories?)(?:${PER_MOLE})?`,
  'kJ/mol': `(?:kj|kilojoules?)(?:${PER_MOLE})?`,
};

/** Matches any spelling of any unit, when used without regard to case. */
export const ENERGY_UNIT_PATTERN = `(?:${Object.values(SPELLINGS).join('|')})`;

const unitMatchers = ENERGY_UNITS.map((unit) => ({ unit, pattern: new RegExp(`^(?:${SPELLINGS[unit]})$`, 'i') }));

export function energyUnitOf(text: string): EnergyUnit | undefined {
  return unitMatchers.find(({ pattern }) => pattern.test(text.trim()))?.unit;
}
