"""A schedule of beams to start from."""

from ..kind import Template

TEMPLATES = {
    "beams": Template(
        "Beams",
        "Beam schedule",
        "One beam to a row. A point load is at mid-span, or at a cantilever's tip, unless At says "
        "where. A family as Shape gives its lightest. An Unbraced length of 0 is held all along.",
        {
            "": """
        Name|Span|Support|UDL|Point load|At|Shape|Material|Unbraced length
        B1|4;13;4|simply supported|10;0.7;1|||IPE 200;W8X13;IPE 200|S355;A992;S355|0
        B2|6;20;6|simply supported|8;0.5;0.8|20;4;2|2;7;2|IPE;W;IPE|S355;A992;S355|0
        B3|2;6;2|cantilever||12;3;1.2||IPE 240;W10X19;IPE 240|S355;A992;S355|2;6;2
        """
        },
        {"Safety factor": "1.67", "Allowable deflection": "L/250", "Self weight": "yes"},
        has_live_rows=True,
    )
}
