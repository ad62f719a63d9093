"""Each peer called as BONAFIDE calls it. Keys are the ends of AtomLens's feature names, with a value for each atom."""

from collections.abc import Sequence
from typing import Any

from kallisto.atom import Atom
from kallisto.molecule import Molecule
from kallisto.units import Bohr
from morfeus import SASA, BuriedVolume
from structures import Structure

Options = dict[str, Any]
Values = dict[str, list[Any]]


def kallisto_molecule(structure: Structure) -> Molecule:
    atoms = zip(structure.elements, structure.coordinates / Bohr, strict=True)
    return Molecule(symbols=[Atom(symbol=symbol, position=position) for symbol, position in atoms])


def kallisto(structure: Structure, options: Options) -> Values:
    molecule, charge = kallisto_molecule(structure), structure.charge
    counting = {"cov": "erf", "d4": "cov"}.get(options.get("cntype", "cov"), options.get("cntype"))
    alphas = molecule.get_alp(charge)
    values = {
        "coordination_number": molecule.get_cns(counting),
        "partial_charge": molecule.get_eeq(charge),
        "polarizability": alphas,
        "proximity_shell": molecule.get_prox(tuple(options.get("size", (2, 3)))),
        "relative_polarizability": alphas / alphas.sum(),
        "vdw_radius": molecule.get_vdw(charge, options.get("vdwtype", "rahm"), Bohr if options.get("angstrom") else 1),
    }
    return {key: column.tolist() for key, column in values.items()}


def sasa(structure: Structure, options: Options) -> Values:
    result = SASA(structure.elements, structure.coordinates, **options)
    areas = [float(area) for area in result.atom_areas.values()]
    return {"sas_atom_area": areas, "sas_fraction_atom_area": [area / float(result.area) for area in areas]}


def buried_sphere(structure: Structure, atom: int, options: Options) -> BuriedVolume:
    arguments = {"include_hs": True} | {key: value for key, value in options.items() if not key.startswith("distal")}
    for key in {"excluded_atoms", "z_axis_atoms", "xz_plane_atoms"} & arguments.keys():
        arguments[key] = [index + 1 for index in arguments[key]]
    return BuriedVolume(structure.elements, structure.coordinates, atom + 1, **arguments)


def buried_volume(structure: Structure, options: Options, atoms: Sequence[int]) -> Values:
    """All 17 features, at these atoms only: morfeus takes seconds for each."""
    values: Values = {}
    for atom in atoms:
        sphere = buried_sphere(structure, atom, options).octant_analysis()
        method, density = options.get("distal_volume_method", "sasa"), options.get("distal_volume_sasa_density", 0.01)
        row = {
            "buried_volume": sphere.buried_volume,
            "free_volume": sphere.free_volume,
            "fraction_buried_volume": sphere.fraction_buried_volume,
            "fraction_free_volume": 1 - sphere.fraction_buried_volume,
            "distal_volume": max(0.0, float(sphere.compute_distal_volume(method, False, density).distal_volume)),
        }
        sphere.compute_distal_volume("buried_volume", octants=True)
        for part, table in [("octants", sphere.octants), ("quadrants", sphere.quadrants)]:
            for key in ["buried_volume", "free_volume", "distal_volume", "molecular_volume"]:
                row[f"{key}_{part}"] = [max(0.0, float(volume)) for volume in table[key].values()]
            row[f"fraction_buried_volume_{part}"] = [share / 100 for share in table["percent_buried_volume"].values()]
            row[f"fraction_free_volume_{part}"] = [1 - share / 100 for share in table["percent_buried_volume"].values()]
        for key, value in row.items():
            values.setdefault(key, []).append(value)
    return values
