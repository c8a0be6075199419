"""Remakes the table of unit sizes from pint: run this file after adding a unit."""

from pathlib import Path

import pint

from torsion_xl.files.atomic import write_atomically
from torsion_xl.units.atoms import PINT_NAMES

TARGET = Path(__file__).resolve().parents[1] / "torsion_xl" / "units" / "sizes.py"
_HEAD = '''"""The size of each unit in SI base units.

Generated from pint by workbooks/unit_sizes.py. Loading pint would slow the first call by half.
"""

SIZES = {
'''


def _tidy(exact: float) -> float:
    """Fourteen figures drop the rounding that pint's chains of definitions leave behind."""
    short = float(f"{exact:.14g}")
    return short if len(repr(short).strip("0.")) < 12 else float(exact)


if __name__ == "__main__":
    sizes = {name: _tidy(pint.Quantity(1.0, name).to_base_units().magnitude) for name in PINT_NAMES}
    lines = "".join(f'    "{name}": {size!r},\n' for name, size in sizes.items())
    write_atomically(TARGET, f"{_HEAD}{lines}}}\n".encode())
