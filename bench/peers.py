"""Times the peers, and writes their values and the molecules to the JSON file that is named."""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import families
from rdkit import Chem, RDConfig, RDLogger
from rdkit.Chem import rdDetermineBonds
from structures import Structure, embedded

DRUGS = {
    "clopidogrel": "COC(=O)[C@H](c1ccccc1Cl)N1CCc2sccc2C1",
    "ciprofloxacin": "O=C(O)c1cn(C2CC2)c2cc(N3CCNCC3)c(F)cc2c1=O",
    "sildenafil": "CCCc1nn(C)c2c(=O)[nH]c(-c3cc(S(=O)(=O)N4CCN(C)CC4)ccc3OCC)nc12",
}
SIDE_CHAINS = ["Cc1ccccc1", "CC(=O)[O-]", "Cc1c[nH]c2ccccc12", "CCCNC(N)=[NH2+]", "Cc1cnc[nH]1"]
PEPTIDE = "[NH3+]" + "N".join(f"C({chain})C(=O)" for chain in SIDE_CHAINS) + "[O-]"
EVERY_NTH_NCI_COMPOUND = 5
REPEATS = 3

Result = dict[str, Any]


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The best of a few runs, in milliseconds."""
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        result = work()
        times.append(1000 * (time.perf_counter() - start))
    return min(times), result


def buried_fractions(structure: Structure) -> list[float]:
    return [
        families.buried_sphere(structure, atom, {}).fraction_buried_volume for atom in range(len(structure.elements))
    ]


FEATURES: dict[str, tuple[str, Callable[[Structure], list[float]]]] = {
    "morfeus3D-atom-fraction_buried_volume": ("morfeus", buried_fractions),
    "morfeus3D-atom-sas_atom_area": ("morfeus", lambda s: families.sasa(s, {})["sas_atom_area"]),
    "kallisto3D-atom-partial_charge": ("kallisto", lambda s: families.kallisto_molecule(s).get_eeq(s.charge).tolist()),
    "kallisto3D-atom-polarizability": ("kallisto", lambda s: families.kallisto_molecule(s).get_alp(s.charge).tolist()),
}


def time_features(drugs: list[Structure]) -> list[Result]:
    results = []
    for feature, (peer, compute) in FEATURES.items():
        milliseconds, values = timed(lambda compute=compute: [compute(drug) for drug in drugs])
        results.append({"feature": feature, "peer": peer, "milliseconds": milliseconds, "values": values})
    return results


def determine_bonds(structure: Structure, **method: bool) -> Chem.Mol | None:
    molecule = Chem.MolFromXYZBlock(structure.xyz())
    try:
        rdDetermineBonds.DetermineBonds(molecule, charge=structure.charge, maxIterations=100_000, **method)
    except (ValueError, RuntimeError, IndexError):
        return None
    return molecule


def time_perception() -> Result:
    """On the NCI compounds that come with RDKit."""
    lines = (Path(RDConfig.RDDataDir) / "NCI" / "first_5K.smi").read_text().splitlines()[::EVERY_NTH_NCI_COMPOUND]
    smiles = [line.split()[0] for line in lines if "." not in line.split()[0] and Chem.MolFromSmiles(line.split()[0])]
    structures = [structure for text in smiles if (structure := embedded("NCI", text))]
    milliseconds, molecules = timed(lambda: [determine_bonds(structure) for structure in structures])
    return {
        "xyz": "".join(structure.xyz() for structure in structures),
        "truth": [structure.smiles for structure in structures],
        "found": [molecule and Chem.MolToSmiles(molecule) for molecule in molecules],
        "milliseconds": milliseconds,
    }


if __name__ == "__main__":
    RDLogger.DisableLog("rdApp.*")
    drugs = [embedded(name, smiles) for name, smiles in DRUGS.items()]
    report = {
        "drugs": "".join(drug.xyz() for drug in drugs),
        "features": time_features(drugs),
        "perception": time_perception(),
        "peptide": embedded("peptide", PEPTIDE).xyz(),
    }
    Path(sys.argv[1]).write_text(json.dumps(report))
