"""Members to start from."""

from ..kind import Template

SHAFT_NOTE = (
    "x runs from left to right, and segments follow one another from x = 0. Torque, power "
    "and twist "
    "follow the right-hand rule about +x. Leave a diameter empty to have it sized."
)
BEAM_NOTE = (
    "x runs from left to right. Forces and deflection are positive down, reactions up, and couples "
    "clockwise. Sagging moment is positive. A value of ? is found from equilibrium."
)
BAR_NOTE = (
    "x runs from left to right. Axial loads are positive along +x, and tension is positive. "
    "Segments that overlap are bonded. A temperature is a change."
)
COMBINED_NOTE = (
    "x runs from left to right, y down and z away from you. Torque follows the right-hand "
    "rule about "
    "+x. A vertical force's offset is along z, and a horizontal force's along y."
)

TEMPLATES = {
    "shaft": Template(
        "Shaft",
        "Stepped shaft",
        SHAFT_NOTE,
        {
            "Segments": """
        Name|Length|Diameter|Bore|End diameter|Material|G|Allowable shear
        AB|1.2;4;1.2|80;3.25;8|40;1.5;4||Steel C45;Steel A992;Steel C45||60;9;0.6
        BC|0.8;3;0.8|60;2.5;6|||Steel C45;Steel A992;Steel C45||60;9;0.6
        """,
            "Loads": """
        Type|At|To|Value|End value|Unit
        torque|1.2;4;1.2||3000;2;0.3||N·m;kip·ft;t·m
        torque|2;7;2||1800;1.5;0.18||N·m;kip·ft;t·m
        """,
            "Supports": """
        At|Type|Twist
        0|fixed
        """,
        },
        {"Speed": "", "Allowable twist": "2.5"},
        diagrams=("torque", "tau", "twist"),
    ),
    "beam": Template(
        "Beam",
        "Beam with an overhang",
        BEAM_NOTE,
        {
            "Segments": """
        Name|Length|Shape|Height|Width|Web|Flange|E|Allowable stress
        Beam|7;24;7|I|300;12;30|150;6.5;15|7;0.25;0.7|11;0.44;1.1|210;29000;2100|160;24;1.6
        """,
            "Loads": """
        Type|At|To|Value|End value|Unit
        distributed force|0|5.5;18;5.5|12;0.8;1.2||kN/m;kip/ft;t/m
        force|7;24;7||15;3;1.5||kN;kip;t
        """,
            "Supports": """
        At|Type|Settlement
        0|pin
        5.5;18;5.5|roller
        """,
        },
        {"Allowable deflection": "15;0.6;1.5", "Unbraced length": "0"},
        diagrams=("shear", "moment", "deflection"),
    ),
    "bar": Template(
        "Bar",
        "Warmed bar between walls",
        BAR_NOTE,
        {
            "Segments": """
        Name|From|To|Area|Material|E|Alpha|Allowable stress
        Steel|0|0.5;2;0.5|1200;2;12|Steel A36|||160;24;1.6
        Aluminium|0.5;2;0.5|1.2;4;1.2|2000;3;20|Aluminium 6061-T6|||110;16;1.1
        """,
            "Loads": """
        Type|At|To|Value|End value|Unit
        temperature|||35;60;35||°C;°F;°C
        axial|0.5;2;0.5||40;9;4||kN;kip;t
        """,
            "Supports": """
        At|Type
        0|fixed
        1.2;4;1.2|fixed
        """,
        },
        diagrams=("axial", "sigma", "extension"),
    ),
    "combined": Template(
        "Drive shaft",
        "Drive shaft with a gear and a pulley",
        COMBINED_NOTE,
        {
            "Segments": """
        Name|Length|Diameter|Bore|Material|Allowable shear|Allowable stress
        Body|0.6;2;0.6|55;2.25;5.5||Steel C45;Steel A992;Steel C45|60;9;0.6|110;16;1.1
        Nose|0.15;0.5;0.15|45;1.75;4.5||Steel C45;Steel A992;Steel C45|60;9;0.6|110;16;1.1
        """,
            "Loads": """
        Type|At|To|Value|End value|Unit|Plane|Offset
        power|0.75;2.5;0.75||22;30;22||kW;hp;kW
        power|0.25;0.75;0.25||-22;-30;-22||kW;hp;kW
        force|0.25;0.75;0.25||4.4;1;0.44||kN;kip;t|vertical
        force|0.25;0.75;0.25||1.6;0.36;0.16||kN;kip;t|horizontal
        force|0.75;2.5;0.75||3.5;0.8;0.35||kN;kip;t|horizontal
        """,
            "Supports": """
        At|Type
        0|pin
        0.6;2;0.6|bearing
        """,
        },
        {"Speed": "480", "Allowable twist": "1", "Allowable deflection": "0.5;0.02;0.05"},
        diagrams=("torque", "resultant moment", "von mises"),
    ),
    "cases": Template(
        "Load cases",
        "Hinged beam under load cases",
        "Each load belongs to a Case, and each combination has a factor for each case. Stresses "
        "are checked under strength, and movements under service. Forces and deflection are "
        "positive down.",
        {
            "Segments": """
        Name|Length|Shape|Material|Allowable stress
        Beam|12;40;12|IPE 330;W14X30;IPE 330|Steel S355;Steel A992;Steel S355|320;45;3.2
        """,
            "Loads": """
        Case|Type|At|To|Value|Unit
        Dead|distributed force|||8;0.5;0.8|kN/m;kip/ft;t/m
        Live|distributed force|0|6;20;6|12;0.8;1.2|kN/m;kip/ft;t/m
        Live|force|9.5;32;9.5||40;9;4|kN;kip;t
        Wind|distributed force|||-9;-0.6;-0.9|kN/m;kip/ft;t/m
        """,
            "Supports": """
        At|Type|Stiffness
        0|pin
        6;20;6|spring|40;230;40
        7;23;7|internal hinge
        12;40;12|roller
        """,
            "Combinations": """
        Name|Use|Dead|Live|Wind
        Gravity|strength|1.35|1.5
        Uplift|strength|1||1.5
        Service|service|1|1
        """,
        },
        {"Allowable deflection": "L/250", "Unbraced length": "1.5;5;1.5"},
        diagrams=("shear", "moment", "deflection"),
    ),
    "machine shaft": Template(
        "Machine shaft",
        "Gearbox countershaft",
        "A gear's Value is the power or torque that it puts into the shaft. Its Mesh angle points "
        "from the axis to the mesh: 0 is down, and 90 away from you. Leave a diameter or a key's "
        "length empty to have it sized. Take a bearing's C and C0 from its maker.",
        {
            "Segments": """
        Name|Length [mm;in;cm]|Diameter
        Left seat|30;1.25;3|40;1.5;4
        Wheel seat|70;2.75;7|45;1.75;4.5
        Body|90;3.5;9|54;2.125;5.4
        Pinion seat|80;3.25;8|48;1.875;4.8
        Right seat|30;1.25;3|40;1.5;4
        """,
            "Loads": """
    Name|Type|At [mm;in;cm]|Value|Unit|Pitch diameter|Pressure angle|Helix angle|Thrust|Mesh angle
        Wheel|gear|68;2.75;6.8|15;20;15|kW;hp;kW|280;11;28|20|15|+x|180
        Pinion|gear|225;8.875;22.5|-15;-20;-15|kW;hp;kW|96;3.75;9.6|20|||90
        """,
            "Supports": """
        Name|At [mm;in;cm]|Type|Allowable slope [rad]|Bearing type|C [kN;kip;t]|C0 [kN;kip;t]
        Left bearing|15;0.625;1.5|pin|0.001|deep groove ball|42;9.5;4.3|24;5.4;2.4
        Right bearing|285;11.375;28.5|bearing|0.001|cylindrical roller|56;12.5;5.7|53;12;5.4
        """,
            "Notches": """
        Name|At [mm;in;cm]|Type|Radius|Depth|Kt|Kts
        Left shoulder|30;1.25;3|shoulder|1;0.04;0.1
        Wheel shoulder|100;4;10|shoulder|2;0.08;0.2
        Pinion shoulder|190;7.5;19|shoulder|2;0.08;0.2
        Right shoulder|270;10.75;27|shoulder|1;0.04;0.1
        """,
            "Keys": """
        Name|At [mm;in;cm]|Length|Allowable shear|Allowable bearing
        Wheel key|68;2.75;6.8||60;9;0.6|100;15;1
        Pinion key|225;8.875;22.5||60;9;0.6|100;15;1
        """,
        },
        {
            "Speed": "420",
            "Material": "Steel C45",
            "Fatigue safety": "1.5",
            "Finish": "machined",
            "Reliability": "99 %",
            "Bearing life": "20000",
        },
        diagrams=("torque", "resultant moment", "resultant deflection"),
    ),
    "vibration": Template(
        "Vibration",
        "Motor, coupling and fan",
        "Give each disc a Mass and an Inertia, or a Diameter and a Width. Orders are the "
        "multiples of the speed that excite torsion. The margin is the distance from a resonance, "
        "over that resonance.",
        {
            "Segments": """
        Name|Length|Diameter|Material|Allowable shear
        Motor shaft|0.5;1.6;0.5|55;2.125;5.5|Steel C45|60;9;0.6
        Fan shaft|0.9;3;0.9|65;2.5;6.5|Steel C45|60;9;0.6
        """,
            "Loads": """
        Type|At|Value|Unit
        power|0.2;0.65;0.2|30;40;30|kW;hp;kW
        power|1.4;4.6;1.4|-30;-40;-30|kW;hp;kW
        """,
            "Supports": """
        At|Type|Stiffness|Torsional stiffness
        0|pin|200;1100;200
        0.4;1.3;0.4|bearing|200;1100;200
        0.5;1.6;0.5|flexible coupling||2500;1.8;0.25
        0.5;1.6;0.5|internal hinge
        0.65;2.1;0.65|bearing|200;1100;200
        1.2;4;1.2|bearing|200;1100;200
        """,
            "Discs": """
        Name|At|Mass|Inertia
        Rotor|0.2;0.65;0.2|60;130;60|0.25;6;0.25
        Fan|1.4;4.6;1.4|45;100;45|2.4;57;2.4
        """,
        },
        {"Speed": "1470", "Speed margin": "20 %", "Orders": "1, 2"},
        diagrams=("torque", "twist"),
    ),
    "steel beam": Template(
        "Steel beam",
        "Steel beam under an eccentric load",
        "Shape is a section such as IPE 300 or W10x49, or a family such as HEA or W, from which "
        "the lightest that passes is chosen. A fork holds twist and lets the section warp. "
        "Offsets are from the shear centre.",
        {
            "Segments": """
        Name|Length|Shape|Material|Allowable stress|Allowable shear
    Beam|4.5;15;4.5|HEA 260;W10X49;HEA 260|Steel S355;Steel A992;Steel S355|235;33;2.35|135;20;1.35
        """,
            "Loads": """
        Type|At|To|Value|Unit|Offset [mm;in;cm]
        force|2.25;7.5;2.25||45;10;4.5|kN;kip;t|150;6;15
        self weight
        """,
            "Supports": """
        At|Type|Warping
        0|fork|free
        4.5;15;4.5|fork|free
        """,
        },
        {"Allowable twist": "4", "Allowable deflection": "L/360", "Unbraced length": "4.5;15;4.5"},
        diagrams=("twist", "bimoment", "sigma"),
    ),
    "aisc beam": Template(
        "AISC beam",
        "Steel beam to AISC 360",
        "Code may also be AISC 360 ASD, with combinations to suit. A family as Shape, such as W, "
        "gives its lightest that passes. A brace holds the beam sideways and against twist.",
        {
            "Segments": """
        Name|Length|Shape|Material
        Beam|10.5;35;10.5|W18X50|Steel A992
        """,
            "Loads": """
        Case|Type|At|To|Value|Unit
        Dead|distributed force|||6.5;0.45;0.65|kN/m;kip/ft;t/m
        Live|distributed force|||11;0.75;1.1|kN/m;kip/ft;t/m
        """,
            "Supports": """
        At|Type
        0|pin
        3.5;11.67;3.5|brace
        7;23.33;7|brace
        10.5;35;10.5|roller
        """,
            "Combinations": """
        Name|Use|Dead|Live
        1.4D|strength|1.4
        1.2D + 1.6L|strength|1.2|1.6
        Live alone|service||1
        """,
        },
        {"Code": "AISC 360 LRFD", "Allowable deflection": "L/360"},
        diagrams=("shear", "moment", "deflection"),
    ),
    "eurocode beam": Template(
        "Eurocode beam",
        "Steel beam in torsion to EN 1993",
        "The partial factors and the Lateral method, general or rolled, are those of your national "
        "annex. A fork holds twist and lets the section warp. Offsets are from the shear centre.",
        {
            "Segments": """
        Name|Length|Shape|Material
        Beam|6;20;6|HEB 200|Steel S275
        """,
            "Loads": """
        Case|Type|At|To|Value|Unit|Offset [mm;in;cm]
        Dead|self weight
        Dead|distributed force|||5;0.35;0.5|kN/m;kip/ft;t/m|40;1.5;4
        Live|distributed force|||4;0.27;0.4|kN/m;kip/ft;t/m|40;1.5;4
        Live|force|2;7;2||10;2.2;1|kN;kip;t|40;1.5;4
        """,
            "Supports": """
        At|Type
        0|fork
        6;20;6|fork
        """,
            "Combinations": """
        Name|Use|Dead|Live
        ULS|strength|1.35|1.5
        SLS|service||1
        """,
        },
        {
            "Code": "EN 1993",
            "Gamma M0": "1",
            "Gamma M1": "1",
            "Lateral method": "general",
            "Allowable deflection": "L/360",
        },
        diagrams=("moment", "twist", "bimoment"),
    ),
}
