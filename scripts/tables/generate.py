"""Writes the parameter tables under src/ from the installed peer packages: `npm run tables`."""

import json
import math
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
from kallisto import data as kallisto_data
from kallisto.data import alpha, vdw
from kallisto.utils.alpha import zeta
from mendeleev import get_all_elements
from mendeleev.models import Element
from morfeus import data as morfeus_data
from rdkit import Chem

SOURCE = Path(__file__).resolve().parents[2] / "src"
ELEMENTS: list[Element] = get_all_elements()

Table = dict[str, object]


def plain(value: object) -> object:
    """A JSON value, with None for anything that is not a finite number."""
    if isinstance(value, np.generic):
        value = value.item()
    return None if isinstance(value, float) and not math.isfinite(value) else value


def write(path: str, table: Table) -> None:
    rows = [
        f"{json.dumps(key)}:{json.dumps(row, separators=(',', ':'), allow_nan=False)}" for key, row in table.items()
    ]
    (SOURCE / path).write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")


def by_atomic_number(read: Callable[[Element], object]) -> list[object]:
    """Index 0 is unused. mendeleev computes with None, and so fails, where an input of a formula is not tabulated."""
    values: list[object] = [None]
    for element in ELEMENTS:
        try:
            values.append(plain(read(element)))
        except TypeError as error:
            if "NoneType" not in str(error):
                raise
            values.append(None)
    return values


def element_table() -> Table:
    periodic_table = Chem.GetPeriodicTable()

    def pyykko(name: str) -> list[float]:
        return [0] + [round((getattr(element, name) or 0) / 100, 2) for element in ELEMENTS]

    return {
        "symbol": ["*"] + [element.symbol for element in ELEMENTS],
        "period": [0] + [element.period for element in ELEMENTS],
        "group": [0] + [element.group_id or 3 for element in ELEMENTS],
        "massNumber": [0] + [periodic_table.GetMostCommonIsotope(element.atomic_number) for element in ELEMENTS],
        "covalentRadius": [0] + [periodic_table.GetRcovalent(element.atomic_number) for element in ELEMENTS],
        "singleBondRadius": pyykko("covalent_radius_pyykko"),
        "doubleBondRadius": pyykko("covalent_radius_pyykko_double"),
        "tripleBondRadius": pyykko("covalent_radius_pyykko_triple"),
    }


MENDELEEV_ATTRIBUTES = """
    atomic_radius atomic_radius_rahm atomic_volume atomic_weight block c6 c6_gb cas covalent_radius_bragg
    covalent_radius_cordero covalent_radius_pyykko covalent_radius_pyykko_double covalent_radius_pyykko_triple density
    dipole_polarizability econf electron_affinity en_allen en_ghosh en_miedema en_pauling evaporation_heat fusion_heat
    gas_basicity group_id heat_of_formation inchi is_radioactive lattice_constant lattice_structure melting_point
    metallic_radius metallic_radius_c12 miedema_electron_density miedema_molar_volume molar_heat_capacity name period
    pettifor_number proton_affinity specific_heat_capacity thermal_conductivity vdw_radius vdw_radius_alvarez
    vdw_radius_batsanov vdw_radius_bondi vdw_radius_dreiding vdw_radius_mm3 vdw_radius_rt vdw_radius_uff
""".split()
MENDELEEV_SCALES = ["allred-rochow", "cottrell-sutton", "gordy", "martynov-batsanov", "nagle", "sanderson"]
IONIZATION_STAGES = 16


def mendeleev_table() -> Table:
    table: Table = {name: by_atomic_number(lambda e, name=name: getattr(e, name)) for name in MENDELEEV_ATTRIBUTES}
    for scale in MENDELEEV_SCALES:
        table["en_" + scale.replace("-", "_")] = by_atomic_number(lambda e, scale=scale: e.electronegativity(scale))
    return table | {
        "is_monoisotopic": by_atomic_number(lambda e: bool(e.is_monoisotopic)),
        "electrophilicity": by_atomic_number(lambda e: e.electrophilicity()),
        "n_valence_electrons": by_atomic_number(lambda e: e.nvalence()),
        "zeff_slater": by_atomic_number(lambda e: e.zeff(method="slater")),
        "zeff_slater_all_electrons": by_atomic_number(lambda e: e.zeff(method="slater", alle=True)),
        "zeff_clementi": by_atomic_number(lambda e: e.zeff(method="clementi")),
        "ionization_energies": by_atomic_number(
            lambda e: [plain(e.ionenergies.get(stage + 1)) for stage in range(min(e.atomic_number, IONIZATION_STAGES))]
        ),
    }


def reference_polarizability(index: int, reference: int) -> float:
    """Static polarizability of one D4 reference atom: its molecule's, less the share of its partners."""
    partner = alpha.refsys[reference][index] - 1
    nuclear = alpha.zeff[partner]
    scaling = zeta(3.0, 2.0 * alpha.gam[partner], nuclear, alpha.refh[reference][index] + nuclear)
    share = alpha.hcount[reference][index] * alpha.sscale[partner] * alpha.seciw[0][partner] * scaling
    return max(float(alpha.ascale[reference][index] * (alpha.alphaiw[0][reference][index] - share)), 0.0)


def kallisto_table() -> Table:
    table: Table = {}
    for index, symbol in enumerate(kallisto_data.chemical_symbols[1 : len(kallisto_data.eeq_en) + 1]):
        references = range(alpha.refn[index])
        rounded = [round(alpha.refcn[reference][index]) for reference in references]
        sharing = [rounded.count(number) + (number == 0) for number in rounded]
        table[symbol] = {
            "covalentRadius": kallisto_data.covalent_radius[index],
            "paulingElectronegativity": kallisto_data.pauling_en[index],
            "electronegativity": kallisto_data.eeq_en[index],
            "hardness": kallisto_data.eeq_gamm[index],
            "coordinationFactor": kallisto_data.eeq_cnfak[index],
            "chargeWidth": kallisto_data.eeq_alp[index],
            "effectiveNuclearCharge": alpha.zeff[index],
            "scalingHardness": alpha.gam[index],
            "rahm": vdw.rahm[symbol],
            "truhlar": vdw.truhlar[symbol],
            "references": [
                {
                    "coordination": float(alpha.refcn[reference][index]),
                    "charge": float(alpha.refx[reference][index]),
                    "polarizability": reference_polarizability(index, reference),
                    "gaussians": sharing[reference] * (sharing[reference] + 1) // 2,
                }
                for reference in references
            ],
        }
    return table


def morfeus_radii() -> Table:
    kinds = ["alvarez", "bondi", "crc", "truhlar"]
    return {kind: [getattr(morfeus_data, f"radii_{kind}").get(z) for z in range(len(ELEMENTS) + 1)] for kind in kinds}


if __name__ == "__main__":
    warnings.filterwarnings("ignore", message=".*multiple allotropes.*")
    write("chem/data/elements.json", element_table())
    write("features/mendeleev/properties.json", mendeleev_table())
    write("features/kallisto/parameters.json", kallisto_table())
    write("features/morfeus/radii.json", morfeus_radii())
