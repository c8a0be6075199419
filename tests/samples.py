"""Design sheets for the tests, and ways to make files of them."""

import io
from pathlib import Path

import openpyxl
from openxml_audit import OpenXmlValidator

from torsion_xl import jobs
from torsion_xl.output.templates import as_workbook

ROOT = Path(__file__).parents[1]

SCHEDULE = """\
Project,Pump station drives
Title,Shaft schedule

Name,Torque [kN·m],Power [kW],Speed [rpm],Length [m],Diameter [mm],Bore [mm],G [GPa],\
Allowable shear [MPa],Allowable twist [deg]
Sleeve,8,,,0.3,125,105,77,60,1
Stub,3,,,0.2,80,,25,40,1
Line shaft,12,,,6,,,83,60,3
Propeller,,4500,180,9,360,,83,50,1
Imported bar,15 kip·ft,,,3 ft,4 in,,12e6 psi,12 ksi,2
"""
STEPPED_SHAFT = """\
Title,Steel sleeve and aluminium stub
Allowable twist,1 deg

Segments
Name,Length [mm],Diameter [mm],Bore [mm],G [GPa],Allowable shear [MPa]
AB,300,125,105,77,60
BD,200,80,,25,40

Loads
Type,At [mm],Value,Unit
torque,300,5000,N·m
torque,500,3000,N·m

Supports
At [mm],Type
0,fixed
"""
BEAM = """\
Segments
Length [m]
7

Loads
Type,At [m],To [m],Value,Unit
couple,1,,-25,kN·m
distributed force,2,7,10,kN/m

Supports
At [m],Type
0,pin
5,roller
"""
SPAN = "At [m],Type\n0,pin\n1,roller"


def member(segments, loads, supports="At [m],Type\n0,fixed", labels="", more=""):
    """A member's sheet. `loads` are rows of Type, At [m], Value and Unit, or have a header."""
    if "Type" not in loads:
        loads = f"Type,At [m],Value,Unit\n{loads}"
    return f"{labels}\n\nSegments\n{segments}\n\nLoads\n{loads}\n\nSupports\n{supports}\n\n{more}"


def rows_of(text):
    def cell(field):
        try:
            return float(field)
        except ValueError:
            return field or None

    return [[cell(field) for field in line.split(",")] for line in text.splitlines()]


def workbook(rows, title="Shafts"):
    book = openpyxl.Workbook()
    book.active.title = title
    for row in rows_of(rows) if isinstance(rows, str) else rows:
        book.active.append(row)
    return book


def bytes_of(source):
    """Of CSV text, an openpyxl workbook or template sheets."""
    if isinstance(source, str | bytes):
        return source.encode() if isinstance(source, str) else source
    if isinstance(source, list):
        return as_workbook(source)
    data = io.BytesIO()
    source.save(data)
    return data.getvalue()


def job(source, units=None):
    data = bytes_of(source)
    return jobs.job_of_bytes(
        data, Path("Shafts.xlsx" if data[:2] == b"PK" else "Shafts.csv"), units
    )


def calc(source):
    return job(source).as_json()["calcs"][0]


def value_at(found, path):
    """Of JSON, by a path such as "notches.Shoulder.kf" or "rows.0.tau_max"."""
    for key in path.split("."):
        if isinstance(found, dict):
            found = found[key]
        elif key == "count":
            found = len(found)
        else:
            found = found[int(key)] if key.isdigit() else next(x for x in found if x["name"] == key)
    return found


def schema_faults(data, folder, suffix=".xlsx"):
    path = folder / f"audited{suffix}"
    path.write_bytes(data)
    return [str(fault) for fault in OpenXmlValidator().validate(path).errors]
