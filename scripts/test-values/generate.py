"""Writes test/data/peer-values.json from the installed peers: `npm run test-values`."""

import json
import warnings
from collections.abc import Sequence
from typing import Any

import families
import numpy as np
from mendeleev import element
from rdkit import Chem
from structures import ROOT, Structure, embedded, example

SMILES = {
    "methionine": "CSCC[C@H]([NH3+])C(=O)[O-]",
    "bromobenzenesulfonate": "[O-]S(=O)(=O)c1ccc(Br)cc1",
    "phosphonium": "C[P+](C)(C)CC(F)(F)I",
}
OCTAHEDRON = np.vstack([np.zeros(3), 2.32 * np.eye(3), -2.32 * np.eye(3)])
IONS = [("H", 0), ("C", 0), ("N", 1), ("Fe", 2), ("Fe", 3), ("Cl", 0), ("Zn", 0), ("Gd", 3), ("Pt", 0), ("U", 6)]

Case = dict[str, Any]


def rounded(value: object) -> object:
    if isinstance(value, list):
        return [rounded(item) for item in value]
    return float(f"{value:.12g}") if isinstance(value, float) else value


def case(
    molecule: str, prefix: str, path: str, options: Case, values: Case, atoms: Sequence[int] | None = None
) -> Case:
    return {
        "molecule": molecule,
        "options": {f"{path}.{key}": value for key, value in options.items()},
        "atoms": atoms,
        "expected": {f"{prefix}-{key}": rounded(column) for key, column in values.items()},
    }


def structure_cases(structures: dict[str, Structure]) -> list[Case]:
    own_radii = [1.0 + 0.05 * atom for atom in range(len(structures["methionine"].elements))]
    everywhere: list[tuple[str, Case]] = [(name, {}) for name in structures]
    kallisto = [
        ("methionine", {"cntype": "exp", "size": [3, 5], "vdwtype": "truhlar", "angstrom": True}),
        ("ferrocene", {"cntype": "d4", "size": [1, 2]}),
    ]
    sasa = [
        ("ferrocene", {"radii_type": "bondi", "probe_radius": 0.8, "density": 0.05}),
        ("methionine", {"radii": own_radii}),
    ]
    buried = [
        # 3.03 Å gives an odd number of points across, so that some lie in the planes between the octants.
        ("methionine", {"radius": 3.03, "include_hs": False, "excluded_atoms": [0, 8], "radii_type": "crc"}),
        ("methionine", {"radii": own_radii, "density": 0.004, "z_axis_atoms": [2], "distal_volume_sasa_density": 0.05}),
        ("ferrocene", {"radii_type": "alvarez", "radii_scale": 1.0, "z_axis_atoms": [2, 3], "xz_plane_atoms": [7]}),
        (
            "hexachloroplatinate",
            {"radii_type": "truhlar", "distal_volume_method": "buried_volume", "z_axis_atoms": [3]},
        ),
    ]
    return [
        *(
            case(n, "kallisto3D-atom", "kallisto", o, families.kallisto(structures[n], o))
            for n, o in everywhere + kallisto
        ),
        *(case(n, "morfeus3D-atom", "morfeus.sasa", o, families.sasa(structures[n], o)) for n, o in everywhere + sasa),
        *(buried_volume_case(structures[name], options) for name, options in everywhere + buried),
    ]


def buried_volume_case(structure: Structure, options: Case) -> Case:
    atoms = [0, 1, 5]
    if "z_axis_atoms" in options:
        others = [
            atom
            for atom in range(len(structure.elements))
            if atom not in options["z_axis_atoms"] + options.get("xz_plane_atoms", [])
        ]
        atoms = [atom for atom in others if not has_points_in_planes(structure, atom, options)][:3]
    values = families.buried_volume(structure, options, atoms)
    return case(structure.name, "morfeus3D-atom", "morfeus.buried_volume", options, values, atoms)


def has_points_in_planes(structure: Structure, atom: int, options: Case) -> bool:
    """Whether the grid over the whole molecule has an odd size.

    The last bit of its radius then decides the octant of the middle points, and in a turned frame morfeus does not
    reproduce its own values: they move by some 0.01 Å³ when the molecule is merely shifted.
    """
    sphere = families.buried_sphere(structure, atom, options)
    radius = max(np.linalg.norm(other.coordinates) + other.radius for other in sphere._atoms) + 0.5
    return round(2 * radius / options.get("density", 0.001) ** (1 / 3)) % 2 == 1


def element_cases() -> list[Case]:
    """The properties that AtomLens derives or chooses at run time, and one of each kind that it looks up."""
    ions = [(element(symbol), charge) for symbol, charge in IONS]
    smiles = ".".join(f"[{symbol}+{charge}]" for symbol, charge in IONS)
    values = {
        "hardness": [e.hardness(charge) for e, charge in ions],
        "softness": [e.softness(charge) for e, charge in ions],
        "en_mulliken": [e.electronegativity("mulliken", charge=charge) for e, charge in ions],
        "en_sanderson": [e.electronegativity("sanderson") for e, _ in ions],
        "first_ionization_energy": [e.ionenergies[1] for e, _ in ions],
    } | {name: [getattr(e, name) for e, _ in ions] for name in ["vdw_radius_bondi", "econf", "is_radioactive"]}
    return [case(smiles, "mendeleev2D-atom", "mendeleev", {}, values)] + [
        case(smiles, "mendeleev2D-atom", "mendeleev", options, {"zeff": [e.zeff(**options) for e, _ in ions]})
        for options in [{}, {"alle": True}, {"method": "clementi"}]
    ]


def perception_cases() -> list[Case]:
    lines = (ROOT / "scripts" / "test-values" / "hard-structures.smi").read_text().splitlines()
    cases = []
    for smiles, name in (line.split(maxsplit=1) for line in lines):
        structure = embedded(name, smiles)
        if structure is None:
            raise ValueError(f"{name} cannot be embedded")
        cases.append({"name": name, "smiles": Chem.CanonSmiles(smiles), "xyz": structure.xyz()})
    return cases


def write(name: str, sections: dict[str, list[Case]]) -> None:
    parts = [
        f'"{key}":[\n' + ",\n".join(json.dumps(c, separators=(",", ":")) for c in cases) + "\n]"
        for key, cases in sections.items()
    ]
    (ROOT / "test" / "data" / name).write_text("{" + ",\n".join(parts) + "}\n")


if __name__ == "__main__":
    warnings.filterwarnings("ignore", message=".*multiple allotropes.*")
    molecules = {name: embedded(name, smiles) for name, smiles in SMILES.items()} | {
        "ferrocene": example("ferrocene"),
        "hexachloroplatinate": Structure("hexachloroplatinate", ["Pt"] + ["Cl"] * 6, OCTAHEDRON, -2),
    }
    structures = [{"name": name, "xyz": structure.xyz()} for name, structure in molecules.items()]
    write("peer-values.json", {"structures": structures, "cases": structure_cases(molecules) + element_cases()})
    write("hard-structures.json", {"cases": perception_cases()})
