import { expect, test } from 'vitest';
import { energyInComment, energyInFields } from '../../src/formats/energy-text';

test.each([
  [' energy: -13.66 gnorm: 0.0004 xtb: 6.6.1 (8d0f1dd)', -13.66, 'Eh'],
  ['        -17.41000000', -17.41, 'Eh'],
  ['  energy=   -17.4100000000', -17.41, 'Eh'],
  [' Epot =  -17.41000000', -17.41, 'Eh'],
  ['Coordinates from ORCA-job scan_2 E -79.17', -79.17, 'Eh'],
  ['-112.42 converged=true', -112.42, 'Eh'],
  [' i = 1, time = 0.5, E = -11.67', -11.67, 'Eh'],
  ['Properties=species:S:1:pos:R:3 free_energy=-1.5 energy=-10875.5 pbc="F F F"', -10875.5, 'eV'],
  ['Properties=species:S:1:pos:R:3 energy=-17.41 energy_units=Hartree', -17.41, 'Eh'],
  ['conf. 0, energy: -28100.08 kcal_mol-1', -28100.08, 'kcal/mol'],
  ['conformer 3 -1.5e2 kJ mol^-1', -150, 'kJ/mol'],
  ['E(eV) = 2.5', 2.5, 'eV'],
  ['gap 3.1 eV, energy -5.07 a.u.', -5.07, 'Eh'],
  ['ethanol\tEnergy: 12.3', 12.3, undefined],
  ['energy=-10.5', -10.5, undefined],
  ['12.345678', 12.345678, undefined],
  ['energy=-1.5 Ry', -1.5, undefined],
])('"%s" holds %d %s', (comment, value, unit) => {
  const found = energyInComment(comment);
  expect([found?.value, found?.unit]).toEqual([value, unit]);
});

test.each([
  '',
  '7',
  'frame 12',
  'cluster of 13 Au',
  'gap: 3.1 eV',
  '3 ethanol',
  'Coordinates from ORCA-job opt',
  'energy: -1,234.5 kJ/mol',
  'vitamin E 12',
])('"%s" holds no usable energy', (comment) => {
  expect(energyInComment(comment)?.unit).toBeUndefined();
});

test.each([
  [{ PUBCHEM_MMFF94_ENERGY: '4.5' }, 'kcal/mol'],
  [{ mmff94smod_NoEstat: '4.5' }, 'kcal/mol'],
  [{ 'r_mmod_Potential_Energy-OPLS4': '4.5' }, 'kJ/mol'],
  [{ energy: '4.5 EH' }, 'Eh'],
  [{ 'Energy (kcal/mol)': '4.5' }, 'kcal/mol'],
  [{ binding_energy: '1 eV', Energy: '4.5' }, undefined],
])('the fields %j hold an energy in %s', (fields, unit) => {
  const found = energyInFields(new Map(Object.entries(fields)));
  expect([found?.value, found?.unit]).toEqual([4.5, unit]);
});
