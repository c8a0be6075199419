"""The tables behind the examples in the declarations, and working out an example's result."""

from typing import Any

from .declaration import UDFS, Declaration

_SHAFT = ["Name", "Length [mm]", "Diameter [mm]", "Bore [mm]", "G [GPa]", "Allowable shear [MPa]"]
_LOADS = ["Type", "At [m]", "To [m]", "Value", "End value", "Unit"]

TABLES: dict[str, list[list[Any]]] = {
    "torques": [[8], [3], [12]],
    "diameters": [[100], [80], [114]],
    "wall lengths": [[185], [110], [185], [110]],
    "wall thicknesses": [[10], [15], [10], [15]],
    "plate lengths": [[100], [100], [190]],
    "plate thicknesses": [[10], [10], [7]],
    "cell walls": [
        [0, 0, 300, 0, 6],
        [300, 0, 300, 100, 6],
        [300, 100, 0, 100, 6],
        [0, 100, 0, 0, 6],
        [100, 0, 100, 100, 4],
    ],
    "outline": [
        [0, 0, None],
        [100, 0, None],
        [100, 60, None],
        [0, 60, None],
        [None, None, None],
        [15, 15, 6],
        [85, 15, 6],
        [85, 45, 6],
        [15, 45, 6],
    ],
    "shaft segments": [_SHAFT, ["AB", 300, 125, 105, 77, 60], ["BD", 200, 80, None, 25, 40]],
    "unsized segments": [_SHAFT, ["AB", 300, 125, 105, 77, 60], ["BD", 200, None, None, 25, 40]],
    "shaft loads": [
        ["Type", "At [mm]", "Value", "Unit"],
        ["torque", 300, 5, "kN·m"],
        ["torque", 500, 3, "kN·m"],
    ],
    "shaft supports": [["At [mm]", "Type"], [0, "fixed"]],
    "beam segments": [["Length [m]", "E [GPa]", "I [cm4]"], [7, 210, 8360]],
    "beam loads": [_LOADS, ["force", 2, None, 60, None, "kN"], ["force", 7, None, 30, None, "kN"]],
    "beam supports": [["At [m]", "Type"], [0, "pin"], [6, "roller"]],
    "propped supports": [["At [m]", "Type"], [0, "fixed"], [6, "roller"]],
    "footing segments": [["Length [m]"], [6]],
    "footing loads": [
        _LOADS,
        ["force", 1, None, 50, None, "kN"],
        ["force", 5, None, 50, None, "kN"],
        ["distributed force", 1, 5, 20, None, "kN/m"],
        ["distributed force", 0, 1, 0, "?", "kN/m"],
        ["distributed force", 1, 5, "?", None, "kN/m"],
        ["distributed force", 5, 6, "?", 0, "kN/m"],
    ],
    "bolt counts": [[8], [6]],
    "bolt circles": [[400], [300]],
    "inertias": [[0.8], [0.1], [3]],
    "stiffnesses": [[40000], [25000]],
    "design": [
        ["Allowable twist", "2 deg", None, None],
        ["Segments", None, None, None],
        ["Length [mm]", "Diameter [mm]", "G [GPa]", "Allowable shear [MPa]"],
        [900, 50, 80, 60],
        ["Loads", None, None, None],
        ["Type", "At [mm]", "Value", "Unit"],
        ["torque", 900, 1, "kN·m"],
        ["Supports", None, None, None],
        ["At [mm]", "Type", None, None],
        [0, "fixed", None, None],
    ],
    "schedule": [
        ["Name", "Torque [N·m]", "Diameter [mm]", "Allowable shear [MPa]", "Utilisation"],
        ["Pump", 1000, 50, 60, None],
    ],
    "gear train": [
        [
            "Name",
            "Length [mm]",
            "Diameter [mm]",
            "G [GPa]",
            "Allowable shear [MPa]",
            "Input gear [mm]",
            "Output gear [mm]",
        ],
        ["AB", 800, 25, 77, 45, None, 50],
        ["CD", 1200, 30, 77, 45, 110, None],
    ],
}
# The call whose error TORSION_WHY explains.
BAD_CALL = ("TAU_MAX", 1000, 50, 60)


def table_name(argument: object) -> str | None:
    return argument[1:] if isinstance(argument, str) and argument.startswith("@") else None


def example_result(declaration: Declaration) -> object:
    def value(argument: object) -> object:
        name = table_name(argument)
        return argument if name is None else TABLES.get(name) or UDFS[BAD_CALL[0]](*BAD_CALL[1:])

    return UDFS[declaration.name](*map(value, declaration.example))
