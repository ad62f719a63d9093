import { expect, test } from 'vitest';
import { type Atom, CHARGE, expectClose, file, messagesOf, only, water, xyzOf } from '../support';

const values = async (atoms: Atom[], feature: string, options = {}, settings = {}) =>
  (await only(file('a.xyz', xyzOf(atoms)), { features: [feature], options, ...settings })).conformers[0].atoms[
    feature
  ] as number[];

const lattice = (side: number, spacing: number) =>
  [...Array(side ** 3).keys()].flatMap((k) =>
    water().map(([symbol, x, y, z]): Atom => [
      symbol,
      x + spacing * (k % side),
      y + spacing * (Math.floor(k / side) % side),
      z + spacing * Math.floor(k / side ** 2),
    ]),
  );

test.each([0, 2, -4])('the charges of 648 atoms add up to %i', async (charge) => {
  const charges = await values(lattice(6, 3.1), CHARGE, {}, { charge });
  expect(charges.reduce((a, b) => a + b)).toBeCloseTo(charge, 9);
});

test.each([
  'kallisto3D-atom-coordination_number',
  'kallisto3D-atom-proximity_shell',
  'morfeus3D-atom-sas_atom_area',
  'morfeus3D-atom-buried_volume',
])('%s of a molecule is the same among 124 distant copies', async (feature) => {
  const alone = await values(water(), feature);
  expectClose(await values(lattice(5, 20), feature), Array(125).fill(alone).flat(), 1e-9);
});

test('two argon atoms have the areas and the lens of two spheres', async () => {
  const [d, r, R] = [3.8, 2, 3.5];
  const atoms: Atom[] = [
    ['Ar', 0, 0, 0],
    ['Ar', d, 0, 0],
  ];
  const reach = r + 1.4;
  const area = 2 * Math.PI * reach * (reach + d / 2);
  expectClose(await values(atoms, 'morfeus3D-atom-sas_atom_area', { 'morfeus.sasa.radii': [r, r] }), [area, area], 0.1);
  const lens = (Math.PI * (R + r - d) ** 2 * (d * d + 2 * d * (r + R) - 3 * (R - r) ** 2)) / (12 * d);
  const options = { 'morfeus.buried_volume.radii': [r, r] };
  expectClose(await values(atoms, 'morfeus3D-atom-buried_volume', options), [lens, lens], 0.05);
  const rest = (4 / 3) * Math.PI * r ** 3 - lens;
  expectClose(await values(atoms, 'morfeus3D-atom-distal_volume', options), [rest, rest], 0.05);
});

test('octants are undefined at the atom that defines their axis, but the total is not', async () => {
  const features = ['morfeus3D-atom-buried_volume_octants', 'morfeus3D-atom-buried_volume'];
  const {
    conformers: [result],
  } = await only(file('a.xyz', xyzOf(water())), { features, options: { 'morfeus.buried_volume.z_axis_atoms': [1] } });
  expect(result.atoms[features[0]].map(Array.isArray)).toEqual([true, false, true]);
  expect(result.undefined).toEqual({
    [features[0]]: [{ reason: expect.stringContaining('z_axis_atoms'), indices: [1] }],
  });
  expect(result.atoms[features[1]][1]).toBeGreaterThan(0);
});

test.each([
  [{ excluded_atoms: [3] }, /names atom 3, but the molecule has 3 atoms/],
  [{ radii: [1, 2] }, /has 2 values, but the molecule has 3 atoms/],
  [{ xz_plane_atoms: [1] }, /needs z_axis_atoms/],
  [{ radius: 50, density: 1e-6 }, /grid points across/],
])('the options %j fail their own family only', async (buried_volume, message) => {
  const molecule = await only(file('a.xyz', xyzOf(water())), {
    features: [167, CHARGE],
    options: { morfeus: { buried_volume } },
  });
  expect(messagesOf(molecule)).toMatch(message);
  expect(molecule.conformers[0].atoms['morfeus3D-atom-buried_volume']).toEqual([null, null, null]);
  expect(molecule.conformers[0].atoms[CHARGE][0]).toBeLessThan(0);
});

test('a radius that a table lacks is reported', async () => {
  expect(messagesOf(await only(file('a.xyz', xyzOf([['Cr', 0, 0, 0]])), { features: [167] }))).toMatch(
    /bondi radii lack Cr/,
  );
});
