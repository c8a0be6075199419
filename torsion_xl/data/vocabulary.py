"""The words that people use for our headers, labels, titles and values.

The reader, its messages and the manual's list all come from here. Case, spacing and the order of
words do not matter. Each entry is our own word, and then its other names, with commas between.
"""

# By a column's title, or by its `entry` where one title has several meanings.
HEADERS = {
    "Ignore": "ignored, ignore columns",
    "Project": "project name",
    "Job": "job no, job number",
    "Title": "subject",
    "Prepared by": "by, author, engineer, designed by, calculated by",
    "Checked by": "checker",
    "Revision": "rev",
    "Firm": "company",
    "Name": "shaft, shaft name, shaft id, segment, segment name, mark, tag, item, ref, label",
    "Torque": "T, Mt, applied torque, design torque, twisting moment, input torque",
    "Power": "P, input power",
    "Speed": "n, shaft speed, rotational speed, omega, frequency, running speed",
    "Length": "L, len, span, shaft length",
    "Diameter": (
        "D, Do, OD, dia, diam, outer diameter, outside diameter, external diameter, outer dia, "
        "outside dia, shaft diameter, start diameter, ø"
    ),
    "Bore": (
        "ID, di, inner diameter, inside diameter, internal diameter, inner dia, inside dia, bore "
        "diameter, bore dia, hole"
    ),
    "Material": "mat",
    "G": "shear modulus, modulus of rigidity, rigidity modulus",
    "E": "young's modulus, elastic modulus, modulus of elasticity",
    "Allowable shear": (
        "allowable shear stress, tau allow, tau allowable, tau all, permissible shear, permissible "
        "shear stress, shear limit, allow shear"
    ),
    "Allowable stress": (
        "allowable normal stress, allowable bending stress, sigma allow, sigma allowable, "
        "permissible stress, stress limit"
    ),
    "Allowable twist": (
        "allowable angle of twist, allowable angle, allowable rotation, permissible twist, twist "
        "limit, phi allow, theta allow, allow twist"
    ),
    "Wall": "wall thickness, thickness",
    "Yield": "yield stress, yield strength, fy, Sy, Re, Rp0.2",
    "Safety factor": "factor of safety, FoS, design factor",
    "Service factor": "application factor, shock factor",
    "Kt": "Kts, stress concentration, stress concentration factor",
    "Density": "unit weight, specific weight",
    "Buckling safety": "buckling factor, buckling safety factor",
    "Shape": "section, cross section, profile",
    "Bore ratio": "diameter ratio",
    "Height": "h, depth",
    "Width": "b, breadth",
    "Web": "tw, web thickness",
    "Flange": "tf, flange thickness",
    "Root radius": "root fillet",
    "Fillet": "radius, fillet radius, r",
    "Thickness": "t, wall",
    "Length of a plate": "s, width",
    "Thickness of a plate": "t",
    "Speed margin": "separation margin, frequency margin",
    "Orders": "excitation orders, harmonics",
    "Input gear": "input gear radius, input radius, gear in, driven gear, driven radius",
    "Output gear": "output gear radius, output radius, gear out, driving gear, driver radius",
    "Input teeth": "teeth in, driven teeth",
    "Output teeth": "teeth out, driver teeth, driving teeth",
    "Unbraced length": "Lb, unrestrained length",
    "Mass": "m, weight",
    "Width of a disc": "b, thickness",
    "Endurance limit": "Se, fatigue limit",
    "Fatigue safety": "fatigue safety factor, fatigue factor of safety",
    "Fatigue criterion": "criterion",
    "Finish": "surface finish, surface",
    "Edition": "Shigley edition",
    "Life": "design life, cycles, life in cycles",
    "Length of a key": "L, key length",
    "Width of a key": "b, w",
    "Height of a key": "h",
    "Allowable bearing": "allowable bearing stress, allowable pressure, allowable crushing",
    "Allowable deflection": "deflection limit, permissible deflection, max deflection",
    "Allowable slope": "slope limit, permissible slope",
    "Type of notch": "kind, notch type",
    "Radius": "r, fillet radius, notch radius",
    "Depth": "t, groove depth",
    "Hole": "hole diameter",
    "Name of a row": "label, description",
    "At": "x, position, from, start, location",
    "Ultimate": (
        "ultimate strength, tensile strength, ultimate tensile strength, UTS, Sut, Rm, fu"
    ),
    "Value": "magnitude, start value, load",
    "From": "start, x1",
    "To of a segment": "end, x2",
    "End diameter": "end dia, end OD",
    "End bore": "end ID",
    "Area": "A",
    "I": "second moment, second moment of area, moment of inertia, I vertical",
    "Z": "section modulus, Z vertical",
    "J of a segment": "torsion constant, polar moment",
    "Torsion modulus": "Wt",
    "Cw": "warping constant, Iw",
    "Wno": "Wn, Wn0",
    "Sw": "Sw1, warping statical moment",
    "Alpha": "thermal expansion, expansion coefficient, coefficient of thermal expansion, CTE",
    "Pitch diameter": "PCD, pitch dia, mean diameter",
    "Cone angle": "pitch cone angle, pitch angle",
    "Thrust": "thrust direction",
    "Tension ratio": "belt ratio",
    "Case": "load case, LC",
    "Type of load": "load type, kind",
    "To": "end",
    "Unit": "units",
    "Plane": "direction",
    "Offset": "eccentricity, e",
    "Offset y": "ey",
    "Offset z": "ez",
    "Type of support": "support type, kind, support",
    "Settlement": "imposed settlement",
    "Twist of a support": "imposed twist",
    "Stiffness": "k, spring stiffness, spring rate",
    "Name of a combination": "combination, label",
    "Use": "limit state, type",
    "Required diameter": "D req, D required, min diameter, minimum diameter, least diameter",
    "Chosen diameter": "selected diameter, diameter used",
    "J": "polar moment, polar moment of inertia, polar moment of area, polar J, torsion constant",
    "Max shear stress": (
        "tau, tau max, shear stress, stress, max stress, max shear, maximum shear stress"
    ),
    "Shear strain": "strain, gamma",
    "Twist": "angle of twist, twist angle, phi, theta",
    "Permissible torque": "torque capacity, capacity, T allow",
    "Utilisation": "utilization, util, unity check, UR",
    "Governs": "governing, governing limit, governed by",
    "Verdict": "result, status, check, pass fail",
    "Wall of a segment": "wall thickness, thickness, t",
    "End value": "end magnitude",
    "Inertia": "GD2, WR2, WK2, moment of inertia, mass moment of inertia, J",
    "Input inertia": (
        "input GD2, input WR2, input WK2, input moment of inertia, input mass moment of inertia, "
        "input J"
    ),
    "Output inertia": (
        "output GD2, output WR2, output WK2, output moment of inertia, output mass moment of "
        "inertia, output J"
    ),
}

LOAD_TYPES = {
    "torque": "point torque, twisting moment",
    "power": "",
    "force": "point load, point force, point, concentrated load",
    "couple": "moment, point moment",
    "axial": "axial force, axial load, thrust",
    "distributed torque": "uniform torque",
    "distributed force": "distributed, distributed load, udl, uniform load, line load",
    "distributed axial": "",
    "temperature": "temperature change, thermal",
    "self weight": "own weight",
    "gear": "spur gear, helical gear, bevel gear, pinion",
    "pulley": "belt, sheave",
    "sprocket": "chain",
}
SUPPORT_TYPES = {
    "fixed": "built in, clamped, wall, encastre, fix",
    "pin": "pinned",
    "hinge": "hinged",
    "roller": "simple, prop",
    "bearing": "",
    "coupling": "",
    "fork": "",
    "spring": "",
    "internal hinge": "",
    "flexible coupling": "",
    "brace": "lateral brace, lateral restraint",
    "strut brace": "",
}
NOTCH_TYPES = {
    "shoulder": "fillet, step, shoulder fillet",
    "groove": "U groove, undercut, relief groove",
    "hole": "cross hole, transverse hole",
    "keyseat": "keyway, key, end milled keyseat",
    "sled runner": "sled runner keyseat",
    "ring groove": "retaining ring, retaining ring groove, circlip groove, circlip",
    "other": "",
}
