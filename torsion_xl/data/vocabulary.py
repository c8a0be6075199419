"""The words that people use for our headers, labels, titles and values.

The reader, its messages and the manual's list all come from here. Case, spacing and the order of
words do not matter. Each entry is our own word, and then its other names, with commas between.
"""

# By a column's title, or by its `entry` where one title has several meanings.
HEADERS = {
    "Ignore": "ignored, ignore columns",
    "Project": "project name, project title",
    "Job": "job no, job number, job ref, project no, project number",
    "Title": "subject, calculation",
    "Prepared by": (
        "by, author, engineer, designed by, calculated by, designer, name of engineer, calc by"
    ),
    "Checked by": "checker",
    "Revision": "rev",
    "Firm": "company",
    "Name": (
        "column, strut, joist, lintel, beam ref, column name, shaft, shaft name, shaft id, "
        "segment, segment name, "
        "mark, tag, item, ref, label, beam, "
        "beam name, beam mark, beam id, member, member id, portion, step name"
    ),
    "Torque": (
        "T, Mt, applied torque, design torque, twisting moment, input torque, shaft torque, "
        "transmitted torque, torque transmitted, rated torque, nominal torque, motor torque, drive "
        "torque, operating torque, running torque, torsional moment, max torque, maximum torque, "
        "peak torque, torque applied, full load torque"
    ),
    "Power": (
        "pump power, fan power, brake power, output power, installed power, P, input power, motor "
        "power, shaft power, rated power, transmitted power, power "
        "transmitted, drive power, design power, motor rating, horsepower, engine power, absorbed "
        "power, motor size, power rating, nominal power"
    ),
    "Speed": (
        "output speed, motor speed, pump speed, fan speed, engine speed, drum speed, driven speed, "
        "n, shaft speed, rotational speed, omega, frequency, running speed, operating speed, "
        "rotation speed, speed of rotation, rated speed, rotor speed, angular speed, angular "
        "velocity, input speed, nominal speed, design speed, service speed, speed range, operating "
        "range, revs, shaft rpm, revolutions"
    ),
    "Gear ratio": (
        "reduction ratio, reduction, gearbox ratio, transmission ratio, speed ratio, drive ratio, "
        "reducer ratio, gear reduction"
    ),
    "Torque factor": "service factor on torque, torque service factor, torque multiplier",
    "Support of a member": (
        "supports, support condition, support conditions, end condition, end conditions, boundary "
        "conditions, ends, end supports"
    ),
    "Pitch diameter of a label": "PCD, pitch circle diameter",
    "Force on an arm": "tangential force, pull, effort, load",
    "Lever arm": (
        "arm, moment arm, torque arm, arm length, lever length, crank length, crank radius"
    ),
    "Radius of a section": "outer radius, shaft radius",
    "Inner radius": "bore radius",
    "Shear yield": "yield in shear, shear yield strength, torsional yield, Ssy",
    "Poisson's ratio": "poisson, poisson ratio, nu, ν",
    "Teeth": "number of teeth, no of teeth, tooth count",
    "Module": "normal module, mn",
    "Sense": "sense of rotation, in/out",
    "Takes thrust": "locating, locates, axially fixed, axial restraint, holds thrust",
    "Left end": "left support, left hand end, end A, support A",
    "Right end": "right support, right hand end, end B, support B",
    "Fixed at": "built in at, clamped at, held at, fixed end at",
    "Bearing span": (
        "bearing centres, bearing spacing, bearing distance, distance between bearings, span "
        "between bearings, bearing centre distance, distance between supports"
    ),
    "Overhang": "overhang length, overhung length",
    "Radial force": "radial load",
    "Tangential force": "tangential load",
    "Load position": "load height, load level, point of application",
    "Extreme fibre": "extreme fiber, distance to extreme fibre, distance to extreme fiber, y max",
    "Moment": "bending moment, Mb",
    "Support at": "supports at, bearing at, bearings at, bearing position, support position",
    "Orientation": "shaft orientation, shaft attitude",
    "Weight per length": "weight per metre, weight per foot, self weight per length",
    "Total distributed load": "total uniform load, total spread load",
    "Length": (
        "clear span, L, len, span, shaft length, span length, segment length, beam length, overall "
        "length, "
        "total length, member length, column length, bar length, effective span, shaft span"
    ),
    "Diameter": (
        "D, Do, OD, dia, diam, outer diameter, outside diameter, external diameter, outer dia, "
        "outside dia, shaft diameter, start diameter, ø, shaft dia, shaft OD, outer diam, bar "
        "diameter, rod diameter, tube OD, pipe OD, ext dia, nominal diameter, shaft size"
    ),
    "Bore": (
        "ID, di, inner diameter, inside diameter, internal diameter, inner dia, inside dia, bore "
        "diameter, bore dia, hole, inner diam, int dia, tube ID, pipe ID, shaft bore"
    ),
    "Material": (
        "temper, heat treatment, material condition, mat, grade, steel grade, material grade, "
        "steel, alloy, shaft material, beam material, "
        "matl, material spec, material type"
    ),
    "G": (
        "shear modulus, modulus of rigidity, rigidity modulus, torsional modulus, modulus in "
        "shear, shear modulus of elasticity"
    ),
    "E": (
        "young's modulus, elastic modulus, modulus of elasticity, youngs modulus of elasticity, E "
        "modulus, Es, tensile modulus"
    ),
    "Allowable shear": (
        "allowable shear stress, tau allow, tau allowable, tau all, permissible shear, permissible "
        "shear stress, shear limit, allow shear, max allowable shear, max allowable shear stress, "
        "maximum allowable shear stress, shear allowable, shear stress limit, design shear stress, "
        "working shear stress, allowable torsional stress, tau perm, tau adm, tau limit, safe "
        "shear stress, limiting shear stress, Fv, max permissible shear stress, maximum "
        "permissible shear stress"
    ),
    "Allowable stress": (
        "allowable normal stress, allowable bending stress, sigma allow, sigma allowable, "
        "permissible stress, stress limit, allowable bending, permissible bending stress, design "
        "stress, working stress, bending stress limit, max allowable stress, maximum allowable "
        "stress, allowable tensile stress, allowable von Mises stress, allowable equivalent "
        "stress, sigma all, sigma perm, sigma adm, allow stress, safe stress, Fb, max allowable "
        "bending stress"
    ),
    "Allowable twist": (
        "allowable angle of twist, allowable angle, allowable rotation, permissible twist, twist "
        "limit, phi allow, theta allow, allow twist, max angle of twist, maximum angle of twist, "
        "max twist, maximum twist, max twist angle, max allowable twist, maximum allowable twist, "
        "permissible angle of twist, allowable twist angle, angle of twist limit, twist allowable, "
        "allowable twist rate, allowable twist per length, max twist rate, max allowable angle of "
        "twist, allowable torsional deflection"
    ),
    "Wall": "wall thickness, thickness, wall thk, thk",
    "Yield": (
        "yield stress, yield strength, fy, Sy, Re, Rp0.2, yield point, sigma y, sigma yield, Syt, "
        "Rp, ReH, proof stress, 0.2 proof stress, YS, min yield, minimum yield strength, py"
    ),
    "Safety factor": (
        "min SF, required SF, target SF, design SF, req FoS, FoS required, safety factor required, "
        "factor of safety, FoS, design factor, FS, required safety factor, min safety factor, "
        "minimum safety factor, required factor of safety, required FoS, min FoS, target FoS, "
        "target safety factor, design safety factor, static safety factor, safety factor on yield, "
        "yield safety factor, design factor of safety, minimum factor of safety"
    ),
    "Service factor": (
        "application factor, shock factor, overload factor, load factor, duty factor"
    ),
    "Kt": "Kts, stress concentration, stress concentration factor, SCF",
    "Density": "unit weight, specific weight, rho, ρ, mass density",
    "Code": "design code, steel code, design standard, code of practice",
    "Gamma M0": "γM0, gM0, partial factor M0",
    "Gamma M1": "γM1, gM1, partial factor M1",
    "Eta": "shear area factor",
    "Lateral method": "LTB method, lateral buckling method, lateral-torsional buckling method",
    "Buckling safety": (
        "buckling factor, buckling safety factor, buckling FoS, buckling factor of safety, factor "
        "of safety against buckling, safety factor against buckling"
    ),
    "Shape": (
        "section, cross section, profile, size, section size, section name, beam size, member "
        "size, steel section, section type, beam section"
    ),
    "Bore ratio": "diameter ratio",
    "Height": "h, depth, overall depth, section depth, beam depth, section height",
    "Width": "b, breadth, flange width, bf, section width, beam width",
    "Web": "tw, web thickness",
    "Flange": "tf, flange thickness",
    "Root radius": "root fillet",
    "Fillet": "radius, fillet radius, r",
    "Thickness": "t, wall",
    "Length of a plate": "s, width",
    "Thickness of a plate": "t",
    "Speed margin": (
        "separation margin, frequency margin, critical speed margin, required margin, required "
        "separation margin, resonance margin"
    ),
    "Orders": "excitation orders, harmonics",
    "Input gear": "input gear radius, input radius, gear in, driven gear, driven radius",
    "Output gear": "output gear radius, output radius, gear out, driving gear, driver radius",
    "Input teeth": "teeth in, driven teeth",
    "Output teeth": "teeth out, driver teeth, driving teeth",
    "Unbraced length": (
        "Lb, unrestrained length, laterally unbraced length, unsupported length, brace spacing, "
        "restraint spacing, lateral restraint spacing, LTB length"
    ),
    "Mass": "m, weight, disc mass, rotor mass",
    "Width of a disc": "b, thickness",
    "Endurance limit": "Se, fatigue limit, corrected endurance limit",
    "Fatigue safety": (
        "fatigue safety factor, fatigue factor of safety, fatigue FoS, nf, required fatigue safety "
        "factor, required fatigue safety, min fatigue safety factor, fatigue design factor, "
        "fatigue SF"
    ),
    "Fatigue method": "fatigue standard, fatigue code",
    "Roughness": "Rz, surface roughness, roughness Rz, roughness depth",
    "Peak factor": "peak load factor, peak torque factor",
    "Blank diameter": "deff, effective diameter, heat treatment diameter, raw diameter",
    "Steel group": "material group",
    "Hardening factor": "KV, surface hardening factor",
    "Width of a notch": "groove width, m",
    "Bearing life": "L10, L10h, L10 life, rating life, required life, life of the bearings",
    "Static safety": "s0, static bearing safety, bearing static safety",
    "Bearing type": "bearing kind, type of bearing",
    "C": (
        "Cr, dynamic rating, dynamic load rating, basic dynamic load rating, dynamic capacity, C10"
    ),
    "C0": "C0r, Co, static rating, static load rating, basic static load rating, static capacity",
    "Factor X": "X factor",
    "Y of a bearing": "factor Y, Y factor, Y2",
    "Share": (
        "share of time, time share, fraction of time, time fraction, duty, percent of time, "
        "% of time, time, duration, proportion, hours, running hours, operating hours, "
        "running time, operating time"
    ),
    "Speed of a combination": "shaft speed, running speed",
    "Hub diameter": "hub OD, hub outside diameter, hub outer diameter",
    "Hub material": "material",
    "Hub E": "E, hub modulus",
    "Hub yield": "yield",
    "Least interference": "min interference, minimum interference, Umin",
    "Greatest interference": "max interference, maximum interference, Umax",
    "Friction": "mu, μ, coefficient of friction, friction coefficient",
    "Slip safety": "safety against slip, slip safety factor, Sr",
    "Length of a fit": "hub length, fit length, l, hub width, width",
    "Fatigue criterion": "criterion, failure criterion, mean stress correction",
    "Finish": "surface finish, surface, surface condition",
    "Edition": "Shigley edition",
    "Life": "design life, cycles, life in cycles, shaft life, service life",
    "Length of a key": "L, key length",
    "Width of a key": "b, w, key width",
    "Height of a key": "h, key height",
    "Allowable bearing": (
        "allowable bearing stress, allowable pressure, allowable crushing, allowable crushing "
        "stress, allowable compressive stress, allowable bearing pressure, allowable surface "
        "pressure, permissible pressure, allowable compression"
    ),
    "Allowable deflection": (
        "deflection limit, permissible deflection, max deflection, maximum deflection, max "
        "allowable deflection, deflection criterion, deflection criteria, defl limit, limiting "
        "deflection, allowable defl, deflection allowable"
    ),
    "Allowable slope": (
        "slope limit, permissible slope, max slope, maximum slope, allowable misalignment, max "
        "misalignment, bearing slope limit, allowable bearing slope, max bearing slope, max slope "
        "at bearings"
    ),
    "Type of notch": "kind, notch type, feature",
    "Radius": "r, fillet radius, notch radius, fillet, root radius, corner radius",
    "Depth": "t, groove depth",
    "Hole": "hole diameter",
    "Name of a row": (
        "label, description, point, mark, tag, item, ref, id, station, load name, support name, "
        "component, element, node"
    ),
    "At": (
        "x, position, from, start, location, distance, pos, loc, x position, axial position, "
        "distance from left, start position, x1, start x, from x"
    ),
    "Ultimate": (
        "ultimate strength, tensile strength, ultimate tensile strength, UTS, Sut, Rm, fu, Su, "
        "sigma u, ultimate stress, ultimate tensile stress, tensile"
    ),
    "Value": (
        "magnitude, start value, load, load value, amount, intensity, T, F, P, w, w1, torque, "
        "force, power, magnitude 1"
    ),
    "At of a hub": (
        "x, position, location, distance, pos, loc, x position, axial position, "
        "distance from left, middle, centre, center"
    ),
    "From of a hub": "start, start position, x1, start x, from x",
    "From": "start, x1",
    "To of a segment": "end, x2",
    "End diameter": "end dia, end OD",
    "End bore": "end ID",
    "Area": "A, cross sectional area, section area, CSA",
    "I": (
        "second moment, second moment of area, moment of inertia, I vertical, Ix, Ixx, area moment "
        "of inertia"
    ),
    "Z": "section modulus, Z vertical, elastic section modulus, Wel",
    "J of a segment": "torsion constant, polar moment",
    "Torsion modulus": "Wt",
    "Cw": "warping constant, Iw",
    "Wno": "Wn, Wn0",
    "Sw": "Sw1, warping statical moment",
    "Alpha": "thermal expansion, expansion coefficient, coefficient of thermal expansion, CTE",
    "Pitch diameter": (
        "PCD, pitch dia, mean diameter, pulley diameter, pulley dia, gear diameter, gear dia, "
        "sheave diameter, sprocket diameter, pitch circle diameter, PD, dp, reference diameter, "
        "diameter, dia"
    ),
    "Cone angle": "pitch cone angle, pitch angle",
    "Thrust": "thrust direction",
    "Tension ratio": "belt ratio, belt tension ratio, T1/T2, F1/F2",
    "Case": "load case, LC, loadcase, load group, load category",
    "Type of load": "load type, kind",
    "To": "end, x2, end position, end x, to x",
    "Unit": "units",
    "Plane": "direction, dir, load direction",
    "Offset": "eccentricity, e, lever arm",
    "Offset y": "ey",
    "Offset z": "ez",
    "Type of support": (
        "support type, kind, support, condition, restraint, fixity, support condition, function, "
        "role"
    ),
    "Settlement": "imposed settlement, support settlement",
    "Twist of a support": "imposed twist",
    "Stiffness": (
        "k, spring stiffness, spring rate, radial stiffness, bearing stiffness, vertical stiffness"
    ),
    "Name of a combination": "combination, label, combo, load combination, id, comb, stage, step",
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
    "Wall of a segment": "wall thickness, thickness, t, wall thk, thk",
    "End value": "end magnitude, w2, value at end, end load, end intensity",
    "Inertia": (
        "GD2, WR2, WK2, moment of inertia, mass moment of inertia, J, polar inertia, polar moment "
        "of inertia, I, Ip, Jp"
    ),
    "Input inertia": (
        "input GD2, input WR2, input WK2, input moment of inertia, input mass moment of inertia, "
        "input J"
    ),
    "Output inertia": (
        "output GD2, output WR2, output WK2, output moment of inertia, output mass moment of "
        "inertia, output J"
    ),
    "Mesh angle": "angle, belt angle, mesh position, mesh direction, belt direction, chain angle",
    "I horizontal": "I minor, I weak",
    "Size": "key size, b x h, key section, section, w x h, b x h x l",
    "Self weight": (
        "include self weight, own weight, include own weight, add self weight, self weight included"
    ),
    "Bending axis": "axis, axis of bending, bending about",
    "Impact": "impact allowance, impact load allowance, dynamic allowance",
    "Span": (
        "clear span, length, L, span length, beam length, effective span, cantilever length, beam "
        "span, column "
        "height, column length, strut length, member length"
    ),
    "Support": (
        "ends, end supports, end restraint, supports, support type, support condition, support "
        "conditions, end condition, end "
        "conditions, boundary conditions, beam type, type, fixity, end fixity"
    ),
    "UDL": "uniform load, distributed load, line load, uniformly distributed load, q, total UDL",
    "Dead load": "DL, dead, gk, permanent load, dead UDL",
    "Live load": "LL, live, qk, imposed load, variable load, live UDL, imposed",
    "Point load": (
        "concentrated load, force, point force, tip load, end load, central load, central point "
        "load, centre load, center load, midspan load, midspan point load"
    ),
    "At of a point load": (
        "at, position, load position, point load position, a, x, distance, location, "
        "load at, point "
        "load at"
    ),
    "Name of a material": "material, grade, material name, designation, alloy",
    "Speed of a train": (
        "n, shaft speed, rotational speed, omega, frequency, running speed, operating speed, input "
        "speed, motor speed, speed range"
    ),
    "Compression": (
        "axial compression, compressive load, compression load, axial load, axial force, column "
        "load, compressive force"
    ),
    "Tension": "axial tension, tensile load, tensile force, tension load",
    "Lateral restraint": (
        "lateral bracing, lateral support, restraint, bracing, compression flange, laterally "
        "restrained"
    ),
    "Top flange restraint": "top flange bracing, top flange restrained, top flange braced",
    "Material of a key": "key material, mat, grade",
    "Kt of a notch": "Kt bending, stress concentration factor, SCF",
    "Factors": "combination, formula, expression, equation, load factors, definition",
}

# Words with two meanings. A unit may tell which; if not, the first is proposed.
AMBIGUOUS = {
    "SF": ("Service factor", "Safety factor"),
    "factor": ("Service factor", "Safety factor"),
    "impact factor": ("Service factor", "Impact"),
    "dynamic factor": ("Service factor", "Impact"),
    "modulus": ("E", "G"),
    "allowable": ("Allowable stress", "Allowable shear"),
    "strength": ("Yield", "Ultimate"),
    "Iy": ("I", "I horizontal"),
    "Iz": ("I", "I horizontal"),
    "fatigue strength": ("Endurance limit", "Ultimate"),
    "load": ("UDL", "Point load", "Torque"),
    "applied load": ("UDL", "Point load", "Torque"),
    "w": ("UDL", "Point load"),
    "P": ("Point load", "Power"),
    "F": ("Point load", "Force"),
    "E": ("E", "Offset"),
}

# The titles of tables, by the table's key. The first is ours.
TITLES = {
    "segments": (
        "Segments, segment, shaft, beam, sections, shaft segments, steps, shaft steps, shaft "
        "sections, shaft geometry, "
        "geometry, spans"
    ),
    "loads": "Loads, load, applied loads, loading, loadings",
    "supports": "Supports, support, restraints, boundary conditions, support conditions",
    "combinations": (
        "Combinations, combination, load combinations, load combination, combos, load combos, "
        "duty cycle, load spectrum"
    ),
    "notches": "Notches, notch, stress raisers, stress concentrations",
    "keys": "Keys, key",
    "fits": "Fits, press fits, interference fits, shrink fits",
    "discs": "Discs, disc, disks, disk, masses, mass, rotors, lumped masses, inertias, flywheels",
    "materials": "Materials, material properties, material data, material table",
}
# Titles that also say the Type of their rows, by the table's key and that type.
TYPED_TITLES = {
    "loads": {
        "torque": "Torques, applied torques, powers",
        "force": "Forces, point loads, applied forces, radial loads",
        "couple": "Couples",
        "axial": "Axial loads, axial forces",
        "distributed force": "Distributed loads, line loads, UDLs, uniform loads",
        "gear": "Gears",
        "pulley": "Pulleys",
        "sprocket": "Sprockets",
    },
    "supports": {"bearing": "Bearings"},
    "notches": {
        "shoulder": "Shoulders, fillets",
        "keyseat": "Keyways, keyseats",
        "groove": "Grooves",
    },
}

LOAD_TYPES = {
    "torque": (
        "coupling, motor, drive, motor torque, coupling torque, point torque, twisting moment, "
        "torsion, T, applied torque, torsional moment, concentrated "
        "torque"
    ),
    "power": "",
    "force": (
        "point load, point force, point, concentrated load, concentrated, concentrated force, "
        "radial, radial load, radial force, transverse, transverse load, transverse force, PL, "
        "weight, overhung load, belt pull, wheel load"
    ),
    "couple": "moment, point moment, applied moment, concentrated moment",
    "axial": "axial force, axial load, thrust, thrust load, axial thrust",
    "distributed torque": "uniform torque, line torque",
    "distributed force": (
        "distributed, distributed load, udl, uniform load, line load, uniform, line, uniformly "
        "distributed, uniformly distributed load, uniform distributed load, partial udl, patch "
        "load, trapezoidal, trapezoidal load"
    ),
    "distributed axial": "distributed axial load",
    "temperature": "temperature change, thermal, temperature rise, thermal load",
    "self weight": "own weight, SW, gravity",
    "gear": (
        "spur gear, helical gear, bevel gear, pinion, spur, helical, bevel, gear wheel, spur "
        "pinion, helical pinion"
    ),
    "pulley": (
        "belt, sheave, V-belt, V-belt pulley, vee belt, belt pulley, flat belt, flat belt pulley, "
        "belt drive, V pulley, V-belt drive, V-belt sheave"
    ),
    "sprocket": "chain, chain sprocket, chain drive, chain wheel",
}
SUPPORT_TYPES = {
    "fixed": (
        "built in, clamped, wall, encastre, encastré, fix, fixed end, fixed support, fully fixed, "
        "cantilever"
    ),
    "pin": (
        "pinned, pin support, pinned support, locating, locating bearing, located, fixed bearing"
    ),
    "hinge": "hinged",  # a pin, unless it could also be meant as an internal hinge
    "roller": "simple, prop, roller support, simple support, simply supported, propped, sliding",
    "bearing": (
        "ball bearing, roller bearing, ball, deep groove ball, deep groove ball bearing, pillow "
        "block, pillow block bearing, plummer block, floating, floating bearing, non-locating, "
        "non-locating bearing, free bearing, radial bearing, journal, journal bearing, plain "
        "bearing, sleeve bearing, bush, bushing, spherical roller, spherical roller bearing, "
        "tapered roller, tapered roller bearing, angular contact, angular contact bearing, "
        "cylindrical roller, cylindrical roller bearing, needle bearing, self aligning, flange "
        "bearing"
    ),
    "coupling": "",
    "fork": "fork support, torsional restraint",
    "spring": "spring support, elastic, elastic support",
    "internal hinge": "internal pin, moment release",
    "flexible coupling": "elastic coupling",
    "brace": "lateral brace, lateral restraint, lateral support",
    "strut brace": "",
}
NOTCH_TYPES = {
    "shoulder": "fillet, step, shoulder fillet, bearing shoulder, shaft shoulder",
    "groove": "U groove, undercut, relief groove",
    "hole": "cross hole, transverse hole, oil hole, pin hole",
    "keyseat": (
        "keyway, key, end milled keyseat, end milled keyway, profile keyway, profile keyseat"
    ),
    "sled runner": "sled runner keyseat, sled runner keyway",
    "ring groove": (
        "retaining ring, retaining ring groove, circlip groove, circlip, snap ring, snap ring "
        "groove"
    ),
    "press fit": "interference fit, shrink fit",
    "spline": "splines, serration, involute spline",
    "other": "",
}
BEARING_TYPES = {
    "deep groove ball": (
        "ball, ball bearing, deep groove, deep groove ball bearing, DGBB, radial ball, "
        "single row deep groove ball"
    ),
    "angular contact": (
        "angular contact ball, angular contact bearing, angular contact ball bearing"
    ),
    "tapered roller": "taper roller, tapered, tapered roller bearing, taper roller bearing, TRB",
    "cylindrical roller": (
        "cylindrical, cylindrical roller bearing, needle, needle roller, needle bearing"
    ),
    "spherical roller": "spherical, spherical roller bearing, SRB",
    "plain": "plain bearing, journal, journal bearing, sleeve, sleeve bearing, bush, bushing",
}
STEEL_GROUPS = {
    "structural": "structural steel",
    "quenched and tempered": (
        "QT, Q&T, heat treatable, tempering steel, quenched and tempered steel"
    ),
    "case hardening": "case hardened, case hardening steel",
    "Cr-Ni-Mo case hardening": "Cr-Ni-Mo, Cr-Ni-Mo case hardened",
    "nitriding": "nitrided, nitriding steel",
    "measured": "as measured, measured on the part",
}
BEAM_SUPPORTS = {
    "simply supported": (
        "pinned both ends, both ends pinned, pinned ends, pin ended, pinned at both ends, hinged, "
        "hinged ends, simply supported both ends, simple, simply, SS, SSB, S/S, pinned, "
        "pin roller, "
        "pinned roller, pinned pinned, pin pin, "
        "simple span, simple beam, simply supported beam, simple supports"
    ),
    "cantilever": (
        "fixed at one end, fixed end, fixed one end, one end fixed, cantilevered, fixed free, "
        "cantilever beam"
    ),
    "fixed": (
        "fixed fixed, built in, clamped, encastre, encastré, fixed ends, both ends fixed, fixed "
        "both ends, fixed at both ends"
    ),
    "propped": "propped cantilever, fixed pinned, fixed pin, fixed roller",
}
PLANES = {
    "y": "vertical, xy, V, vert, down, downward",
    "z": "horizontal, xz, H, horiz, lateral",
    "x": "axial, +x",
    "-x": "",
    "up": "upward, upwards",
}
USES = {
    "strength": "ULS, ultimate, LRFD, factored, stress",
    "service": "SLS, serviceability, deflection, deflections, unfactored",
    "both": "all",
}
AXES = {"major": "strong, major axis, strong axis, x-x", "minor": "weak, minor axis, weak axis"}
RESTRAINTS = {
    "continuous": (
        "full, fully restrained, fully braced, restrained, braced, yes, continuously restrained, "
        "continuously braced"
    ),
    "top flange": "slab, deck, floor, decking",
    "none": "no, unrestrained, unbraced, ends only, at supports",
}
TOP_FLANGE_RESTRAINTS = {
    "top flange": f"continuous, {RESTRAINTS['continuous']}, {RESTRAINTS['top flange']}",
    "none": RESTRAINTS["none"],
}
END_SUPPORTS = {
    **{kind: SUPPORT_TYPES[kind] for kind in ("fixed", "pin", "roller", "bearing", "fork")},
    "pin": f"{SUPPORT_TYPES['pin']}, hinge, hinged",
    "free": "free end, unsupported, none",
}
# Patterns for a heading or a note that says how a member is held, or how a beam is braced.
SUPPORT_PHRASES = {
    r"\bpropped cantilever": "propped",
    r"\b(?:fixed|built[ -]in|clamped|encastr[eé])(?: at)? both ends|\bboth ends (?:are )?"
    r"(?:fixed|built[ -]in|clamped)|\bfixed[ -]fixed|\bbetween (?:two )?(?:rigid )?walls": "fixed",
    r"\bsimply[ -]supported|\bsimple (?:beam|span|support)|\bpin(?:ned)?[ -]+(?:and |- )?roller"
    r"|\b(?:pinned|hinged) (?:at )?(?:both |each )?ends?\b(?! [A-Z]\b)|\bpin(?:ned)?[ -]pin"
    r"|\b(?:bearings?|brgs?)\W+(?:centre|center|crs|span|spacing|distance)"
    r"|\b(?:between|c/c of) (?:the )?bearings": "simply supported",
    r"\bcantilever|\bfixed at (?:one end|(?:the )?base)|\bone end (?:is )?fixed"
    r"|\bfixed[ -]free": "cantilever",
}
SHAPE_PHRASES = {r"\b(?:square|rectangular) (?:hollow|tube)|\b[RS]HS\b|\bbox section": "box"}
_ALL_ALONG = r"(?![^.;,]*\b(?:at|every|ends?|points?|centres|centers)\b)"
RESTRAINT_PHRASES = {
    r"(?:\btop flange\b[^.;,]{0,25}\b(?:restrained|braced|held)|\b(?:restrained|braced|held) by "
    r"(?:\w+ ){0,2}(?:slab|deck|floor|boarding|grating))" + _ALL_ALONG: "top flange",
    r"(?:\b(?:fully|continuously|laterally) (?:laterally )?(?:restrained|braced|supported)"
    r"|\b(?:full|continuous) lateral (?:restraint|support|bracing)"
    r"|\b(?:restrained|braced) (?:laterally|continuously|throughout))" + _ALL_ALONG: "continuous",
}
SENSES = {
    "+": "anticlockwise, counterclockwise, CCW, ACW, in, input, driver, driving, positive, plus",
    "-": "clockwise, CW, out, output, driven, off, taken off, negative, minus",
}
ORIENTATIONS = {"horizontal": "level", "vertical": "upright"}
LOAD_POSITIONS = {
    "top": "top flange, on top, on the top flange, top face, destabilising, destabilizing",
    "centre": "center, shear centre, shear center, centroid",
    "bottom": "bottom flange, on the bottom flange, bottom face, underslung",
}
LOCATING = "fixed, fix"  # among bearings, this is one that takes thrust, and no clamp
YES_OR_NO = {
    "yes": "y, true, included, include, on",
    "no": "n, false, excluded, off, ignore, ignored, neglected, neglect, negligible",
}
# The cases that take Self weight.
DEAD_CASES = "dead, dead load, DL, D, D1, G, G1, Gk, Gk1, permanent, self weight, SW"
# Patterns for a word in the name of a load, a load case or a combination.
DEAD_WORDS = r"dead|deadload|sdl|dl|g[_,]?k|permanent|self.?weight"
LIVE_WORDS = r"live|liveload|imposed|variable|ll|lr|q[_,]?k|occupancy|storage|crowd|traffic"
NATURE_WORDS = rf"{DEAD_WORDS}|{LIVE_WORDS}|snow|wind|rain|crane"
# The same as the whole name of a case, such as Q or G2.
DEAD_LETTERS, LIVE_LETTERS = r"^(?:[dg]|sw)[ ,_]?\d*$", r"^[lq][ ,_]?\d*$"
# The whole name of a case that says that its loads have no factors.
UNFACTORED_CASES = (
    r"^(?:unfactored|sls|service(?:ability)?|characteristic|working|nominal)(?: loads?)?$"
    r"|^[dg] ?\+ ?[lq]$"
)
# A number counts as a load factor unless a unit follows it.
FACTORED_WORDS = r"factored|uls|ultimate|(?<!\d)1\.\d+(?!\d|\s*(?:k|m|ps|ft|in\b))\w*"
ACCIDENT_WORDS = r"accident(?:al)?|fire|seismic|earthquake"  # combinations whose factors may be 1
NAMED_USES = {
    "service": r"sls[a-d]?|service(?:ability)?|characteristic|frequent|quasi|deflection|unfactored"
    r"|working|rare",
    "strength": r"uls[a-d]?|ultimate|strength|factored|lrfd|str",
}

# By the words on a sheet that is not ours, the template that is nearest to it.
TEMPLATE_WORDS = {
    "schedule": "torque power rpm speed diameter shaft shear twist torsion kw",
    "beams": "span udl beam joist lintel deflection cantilever kn supported",
    "machine shaft": "gear bearing pulley fatigue shoulder keyway fillet notch endurance sprocket",
    "gears": "teeth ratio train stage reduction",
    "vibration": "frequency critical inertia resonance disc rotor flywheel whirl",
    "bar": "axial strut column tie compression tension temperature",
    "cases": "dead live wind combination uls sls",
}
