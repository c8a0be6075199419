"""The parts from which people build a name: subjects, qualifiers, nouns and symbols.

A name that is not in the vocabulary whole is parsed into these. No list here needs to be complete:
a word that is on none makes its name a proposal or a question, and is never dropped.
"""

# Patterns, and the words that each stands for. They are tried in order, on the name in lower case.
PHRASES = (
    (r"\b(?:must |shall )?not (?:to )?exceed\b", "allowable"),
    (r"^keep (.*) (?:under|below|within)$|^(.*) (?:less than|at most)$", r"allowable \1\2"),
    (r"\bwind[ -]?up\b", "twist"),
    (r"\bc/c\b", "centres"),
    (r"\bs/w\b|\bown weight\b", "self weight"),
    (r"\bo[/.]?d\b|\bd[ _]?(?:o|a|out|ext)\b", "outer diameter"),
    (r"\bi[/.]?d\b|\bd[ _]?(?:i|in|int)\b", "inner diameter"),
    (r"\br[ _]?o\b", "outer radius"),
    (r"\br[ _]?i\b", "inner radius"),
    (r"\bfull[ -](?:load|speed|power)(?= \w)", "rated"),
    (r"\b(tau|sigma|phi|theta|delta|[fqv]b?)[ _,]*(?:all|a|zul|lim)\b", r"allowable \1"),
    (r"\btau[ _]*y\b", "shear yield"),
    (r"\b([a-z])(max|min|nom|allow)\b", r"\1 \2"),
    (r"\btake[ -]?off\b|\btaken off\b", "out"),
    (r"\bvon mises\b|\bdistortion energy\b", "equivalent"),
    (r"\bmax(?:imum)?\.? shear(?: stress)? theory\b", "tresca"),
    (r"\b(?:bending|twisting) moment of\b", "moment of"),
    (r"\bdrive[ -]end\b", "driveend"),
    (r"\bs\.f\b", "sf"),
    (r"\bfrom (?:the )?(?:cent(?:re|er)|middle|mid[ -]?span)\b(?! of)", "from midway"),
    (r"\bm ?[bfy]\b", "bending moment"),
    (r"(?<=\w\w)[ (]+[x×] ?\d+\b|\b\d+ ?(?:[x×]|off|nos?)(?!\w| ?\d)", " each"),
    (r"\b(\w+)[ -]to[ -]\1\b", "between"),
    (r"(?<=\blength )(?!from|up)(?=\w+ to \w)", "from "),
    (r"^(?:distance )?(?=(?:bearing|support) \w{1,2} to\b)", "distance from "),
)
# Each word, with the others that mean the same.
SAME_WORDS = {
    "allowable": "allow allowed permissible permitted perm adm admissible safe limit limiting "
    "limits acceptable zul",
    "max": "maximum greatest",
    "min": "minimum least",
    "required": "req reqd wanted target desired specified needed",
    "diameter": "dia diam diameters ø",
    "radius": "radii",
    "length": "len lgth lg long",
    "thickness": "thk thick",
    "distance": "dist",
    "position": "pos location loc",
    "inner": "inside internal int",
    "outer": "outside external ext",
    "shear": "shearing torsional torsion",
    "shear stress": "tau",
    "stress": "sigma",
    "twist": "phi theta rotation",
    "deflection": "defl sag sway delta displacement δ",
    "modulus": "mod",
    "yield": "yielding",
    "material": "matl mat moc",
    "weight": "wt",
    "bearing": "brg",
    "bearings": "brgs",
    "centres": "centers crs ctrs",
    "centre": "center central",
    "torque": "torques torq",
    "load": "loads loading",
    "force": "forces",
    "including": "incl inc includes",
    "poisson": "poissons",
    "young": "youngs",
}
# Words that add nothing to any name.
FILLERS = (
    "the a an of is this be applied transmitted given value solid round circular uniform section "
    "steel material static constant plain"
)
# After one of these, the rest of a name says where or how, and no longer what.
PREPOSITIONS = (
    "at from to between in on for with by under over including beyond past through thru against "
    "along near after before"
)

# Whose the input is. The member's own is read, and another part's size is never the member's.
SUBJECTS = {
    "own": "shaft beam bar rod member column tube pipe hollow axle spindle stem joist lintel "
    "girder "
    "post strut purlin rafter driveshaft propshaft tailshaft countershaft jackshaft lineshaft "
    "layshaft shell stub journal neck body quill",
    "driver": "motor engine driver turbine input",
    "driven": "pump fan drum output driven impeller propeller prop agitator mixer rotor pto blower "
    "compressor conveyor auger screw roll roller wheel winch mill crusher generator",
    "wheel": "gear pinion pulley sheave sprocket belt chain",
    "machine": "tank vessel blade paddle casing housing flywheel disc disk rope cable trough",
    "part": "key keyway keyseat hub coupling bearing bearings bolt bolts pin weld flange sleeve "
    "seal "
    "collar spline groove hole fillet shoulder notch thread liner bush plate wall slab",
}
# Words that change the sense of a noun, by that sense.
QUALIFIERS = {
    "inner": "inner",
    "outer": "outer",
    "limit": "allowable",
    "greatest": "max peak starting startup stall breakdown jam trip overload",
    "least": "min",
    "rated": "rated nominal nom running operating normal continuous steady installed mcr working",
    "absorbed": "absorbed demand",
    "mean": "mean average avg pitch",
    "design": "design",
    "required": "required",
    "total": "total overall resultant",
    "alternating": "alternating amplitude reversing reversed fluctuating cyclic vibratory "
    "pulsating oscillating variation ripple",
    "each": "per each",
    "extra": "extra additional added further plus second increase",
    "less": "half less minus reduction loss excluding excl without except",
    "live": "live imposed variable",
    "dead": "dead permanent",
    "top": "top upper",
    "bottom": "bottom lower",
    "shear": "shear tresca",
    "bending": "bending flexural",
    "normal": "tensile compressive equivalent combined",
    "axial": "axial thrust",
    "pull": "tension compression",
    "yield": "yield proof",
    "capacity": "capacity ultimate breaking resistance plastic",
    "fatigue": "fatigue endurance",
    "buckling": "buckling critical whirling natural unbraced",
    "result": "actual calculated measured computed result",
    "sideways": "horizontal lateral side minor weak",
    "upward": "up upward upwards uplift",
    "downward": "down downward vertical",
    "end": "end",
    "middle": "midway",
    "tip": "tip free",
    "left": "left lh",
    "right": "right rh",
    "out": "out",
    "factored": "factored uls",
}
# Further nouns for an input, by its title or entry. Alone they could mean other things too, so they
# count only with a unit that fits, and are proposed.
LIKELY_NOUNS = {
    "Power": "rating, output",
    "Speed": "rpm, rotating",
    "Length": "projection, reach, DBSE, between",
    "Span": "projection, reach, between, bearing distance, bearing spacing, bearing centres, "
    "bearing centre distance, span centres of "
    "bearings, "
    "distance between supports, distance between bearings, wheel centres",
    "Bearing span": "bearings centres, support centres, wheel centres, support spacing",
    "Lever arm": "drum radius, pulley radius, sheave radius, pitch radius, wheel radius, lever",
    "Pitch diameter of a drum": "drum diameter, pulley diameter, wheel diameter",
    "Allowable twist": "twist",
    "Allowable deflection": "deflection",
    "Allowable stress": "bending stress",
    "Safety factor": "safety",
    "Side": "across flats",
    "Moment": "moment",
    "Service factor": "factor, multiplier, torque ratio",
    "Z": "modulus",
    "Point load": "load, pull, weight, SWL",
    "UDL": "load, weight",
    "Weight per length": "weight, mass",
    "Total distributed load": "total UDL",
    "Support": "static system, mounting",
    "Support of a member": "static system, mounting, type",
    "Pitch diameter of a label": "pulley diameter, gear diameter, pinion diameter",
    "Value": "load, pull, twisting moment, bending moment",
}
# Symbols that are usual for an input, but not for that alone. They are proposed.
LIKELY_SYMBOLS = {
    "Torque": "M Md Mz Tq",
    "Value": "Mt Md",
    "Power": "Pw N H",
    "Speed": "w",
    "Radius of a section": "r c",
    "Wall": "t s",
    "G": "C",
    "Allowable shear": "q fs ss",
    "Allowable deflection": "f v y",
    "Safety factor": "n nd S ns",
    "Service factor": "Ka Ks Ko K",
    "Gear ratio": "i",
    "Z": "S Sx Sxx Zx Zxx Ze Wx Wy W Wb",
    "I": "Iy",
    "Tangential force": "Ft Wt",
    "Radial force": "Fr Wr",
    "At of a point load": "a x",
    "Teeth": "z N",
    "Module": "m",
}
# An unknown name is proposed as one of these by its unit alone, if it has the sense that is given.
TOLD_BY_UNIT = {
    **dict.fromkeys(("Torque", "Power", "Speed", "UDL", "Point load", "I", "Z"), ""),
    **dict.fromkeys(("Allowable stress", "Allowable deflection"), "limit"),
    "Allowable twist": "limit greatest",
}

# The one list of harmless names. A name is harmless if it ends in one of these words.
HARMLESS = {
    # The title block, part numbers and prices.
    "record": "drawing dwg drg no nr number id ref code serial batch order po wo sku item line "
    "part "
    "sheet page rev issue status date year cost price discount vat tax qty quantity count pcs "
    "stock progress complete zone store unit client customer supplier vendor manufacturer maker "
    "make model catalogue catalog site location plant vessel ship equipment product component "
    "application purpose designation approved prepared checked signature signed student course "
    "problem question exercise source sub tag total poles voltage frame phase",
    # Workshop data, which may hold small lengths and the masses of parts.
    "workshop": "roughness ra rz fit fits tolerance tolerances tol teeth module face weight mass "
    "hardness hrc hb coating paint painted galvanised galvanized plating lubricant lubrication "
    "chamfer type class",
    "note": "remark remarks note notes comment comments description nb",
}
# Under one of these, a first column only names the rows.
ROW_NAMES = ("case", "option", "design", "variant", "alternative", "part", "unit", "problem")
HOLLOW_WORDS = frozenset(("hollow", "tube", "tubular", "pipe", "chs"))
# A line of these alone stands over a list of labels.
CAPTIONS = (
    "parameter parameters value values unit units item quantity symbol description input inputs "
    "notes note remarks comment variable data property particulars given source ref sr sl no qty "
    "designation sign dim reference"
)
# Text that holds one of these words is no mere prose.
TELLING_WORDS = (
    r"axis|grade|temp|temperatures?|revers\w*|shocks?|impact|dynamic|cyclic|fluctuat\w*|pulsat\w*"
    r"|fatigue|welded|weld|corros\w*|eccentric\w*|cantilever\w*|overhung|overhang|unbraced"
    r"|unrestrained|minor|weak|seismic|unbalance|imbalance|keyed|splined?|hollow|notched|temper"
    r"|treatment|orientation|reduction|sch|schedule|keyways?|keyseats?|snow|wind|surcharge|seawater"
    r"|brine|aisc|lrfd|eurocode|annex|alternat\w*|oscillat\w*|destabili\w*|fixed|clamped|pinned"
    r"|encastr\w*|flange|uplift|overload\w*|jam\w*|stall\w*|cracked|worn|bored|drilled"
)
