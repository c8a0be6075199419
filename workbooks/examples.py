"""The example design sheets, by file name."""

from torsion_xl.kinds import TEMPLATES
from torsion_xl.kinds.kind import Template
from torsion_xl.kinds.member.templates import COMBINED_NOTE, SHAFT_NOTE
from torsion_xl.kinds.schedule.templates import SCHEDULE_NOTE, SECTIONS_NOTE

SCHEDULE = Template(
    "Shafts",
    "Shaft schedule",
    SCHEDULE_NOTE,
    {
        "": """
    Name|Torque [kN·m]|Power|Speed|Length|Diameter|Bore|Material|Allowable shear|Allowable twist
    Pump shaft||160|1485|1.4|55||Stainless 304|45|1.5
    Spacer tube||160|1485|2.6|90|78|Steel S355|60|1.5
    Screen drive|4.2|||3.5|||Steel C45|55|0.5 deg/m
    Gate spindle|1.8|||6|60||Bronze C86100|50|10
    Mixer shaft||22|42|4.2|114.3|97.2|Stainless 304|45|2.5
    Spare rake bar|2.5 kip·ft|||5 ft|2 1/2 in||Steel A36|9 ksi|2
    """
    },
    project="Pumping station",
)

GEARED_SHAFT = TEMPLATES["combined"]
GEAR_TRAIN = TEMPLATES["gears"]

BETWEEN_WALLS = Template(
    "Between walls",
    "Steel and bronze shaft between walls",
    SHAFT_NOTE,
    {
        "Segments": """
    Name|Length|Diameter|Bore|Material|Allowable shear
    Bronze|2|75||Bronze C86100|40
    Steel|1.5|50||Steel C45|80
    """,
        "Loads": """
    Type|At|Value|Unit
    torque|2|3.2|kN·m
    """,
        "Supports": """
    At|Type
    0|fixed
    3.5|fixed
    """,
    },
    {"Allowable twist": "2.5"},
)

PIER = Template(
    "Pier",
    "Round pier under eccentric loads",
    "The pier lies along x, and starts at its base. " + COMBINED_NOTE,
    {
        "Segments": """
    Name|Length [m]|Diameter [m]|Density [t/m³]|Allowable shear [t/m²]|Allowable stress [t/m²]
    Pier|4|2|2.5|40|600
    """,
        "Loads": """
    Type|At|Value|Unit|Plane|Offset
    axial|4|-30|t|vertical|1
    force|4|-6|t|vertical
    force|4|6|t|horizontal|1
    self weight||||-x
    """,
        "Supports": """
    At|Type
    0|fixed
    """,
    },
)

SIX_SHAPES = Template(
    "Six shapes",
    "Six shapes of about 2000 mm² each",
    SECTIONS_NOTE,
    {
        "": """
    Name|Shape|Torque|Length|Diameter|Bore|Height|Width|Side|Wall
    Round bar|round|250|1|50.5
    Tube|round|250|1|112|100
    Flat bar|rectangle|250|1|||63|32
    Triangle|triangle|250|1|||||68
    Box|box|250|1|||130|80||5
    I section|I|250|1|||160|80||6.5
    """
    },
    {"Material": "Steel S355", "Allowable shear": "90"},
)

GEARBOX_SHAFT = Template(
    "Output shaft",
    "Gearbox output shaft",
    "Each combination is a stage of the duty cycle, with its share of the time and its speed. A "
    "bearing's Thrust is the way in which it stops the shaft. A fit's At is its middle.",
    {
        "Segments": """
    Name|Length [mm]|Diameter
    Left seat|40|50
    Collar|20|66
    Wheel seat|100|58
    Right seat|70|50
    Output end|80|45
    """,
        "Loads": """
    Name|Case|Type|At [mm]|Value|Unit|Pitch diameter|Helix angle|Thrust|Mesh angle
    Wheel|Rated|gear|105|1800|N·m|260|12|-x|180
    Coupling|Rated|torque|270|-1800|N·m
    """,
        "Supports": """
    Name|At [mm]|Type|Bearing type|C [kN]|C0 [kN]|Y|Thrust
    Left bearing|25|pin|tapered roller|76|91|1.4|-x
    Right bearing|180|bearing|tapered roller|76|91|1.4|+x
    """,
        "Notches": """
    Name|At [mm]|Type|Radius
    Left shoulder|40|shoulder|1.2
    Collar|60|shoulder|2
    Right shoulder|160|shoulder|1.2
    Output shoulder|230|shoulder|1.6
    Coupling keyseat|270|keyseat
    """,
        "Fits": """
    Name|At [mm]|Length [mm]|Hub diameter|Hub material|Least interference [µm]|\
Greatest interference [µm]|Friction|Slip safety
    Wheel|105|80|110|42CrMo4+QT|83|132|0.14|1.5
    """,
        "Combinations": """
    Name|Share [%]|Speed|Rated
    Full load|50|350|1
    Part load|45|500|0.6
    Starting|5|100|1.5
    """,
    },
    {
        "Material": "42CrMo4+QT",
        "Fatigue method": "DIN 743",
        "Fatigue safety": "1.5",
        "Roughness": "6.3 µm",
        "Peak factor": "1.3",
        "Bearing life": "40000",
    },
    diagrams=("torque", "resultant moment"),
)

EXAMPLES = {
    "schedule": [SCHEDULE],
    "geared_drive": [GEARED_SHAFT, GEAR_TRAIN],
    "shaft_between_walls": [BETWEEN_WALLS],
    "overhanging_beam": [TEMPLATES["beam"]],
    "pier": [PIER],
    "warmed_bar": [TEMPLATES["bar"]],
    "six_shapes": [SIX_SHAPES],
    "load_cases": [TEMPLATES["cases"]],
    "countershaft": [TEMPLATES["machine shaft"]],
    "gearbox_shaft": [GEARBOX_SHAFT],
    "motor_and_fan": [TEMPLATES["vibration"]],
    "eccentric_beam": [TEMPLATES["steel beam"]],
    "aisc_beam": [TEMPLATES["aisc beam"]],
    "eurocode_beam": [TEMPLATES["eurocode beam"]],
}
