"""Molecules for comparisons, as the very text that AtomLens is given."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from rdkit import Chem
from rdkit.Chem import AllChem

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Structure:
    name: str
    elements: list[str]
    coordinates: np.ndarray
    charge: int
    smiles: str | None = None

    def __post_init__(self) -> None:
        self.coordinates = np.round(self.coordinates, 5)

    def xyz(self) -> str:
        atoms = [f"{e} {x:.5f} {y:.5f} {z:.5f}" for e, (x, y, z) in zip(self.elements, self.coordinates, strict=True)]
        return "\n".join([str(len(atoms)), f"{self.name} charge={self.charge}", *atoms, ""])


def embedded(name: str, smiles: str) -> Structure | None:
    """One conformer from a fixed seed, relaxed with MMFF94. None if either step cannot treat the molecule."""
    molecule = Chem.AddHs(Chem.MolFromSmiles(smiles))
    if not AllChem.MMFFHasAllMoleculeParams(molecule) or AllChem.EmbedMolecule(molecule, randomSeed=7) < 0:
        return None
    AllChem.MMFFOptimizeMolecule(molecule, maxIters=1000)
    elements = [atom.GetSymbol() for atom in molecule.GetAtoms()]
    return Structure(name, elements, molecule.GetConformer().GetPositions(), Chem.GetFormalCharge(molecule), smiles)


def example(name: str) -> Structure:
    rows = [line.split() for line in (ROOT / "examples" / f"{name}.xyz").read_text().splitlines()[2:]]
    return Structure(name, [row[0] for row in rows], np.array([row[1:] for row in rows], dtype=float), 0)
