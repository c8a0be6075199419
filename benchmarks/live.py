"""One edit to a live schedule, in a real LibreOffice."""

import tempfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from measure import Result, grows, seconds
from office import Office
from samples import job, workbook
from torsion_udfs.hosts.libreoffice.installation import Installation
from torsion_xl.output.fill.book import fill

_HEADER = "Name,Torque [N·m],Length [m],Diameter [mm],Kt,G [GPa],Allowable shear [MPa]"


def _edit(office: Office, rows: int) -> float:
    shafts = (f"S{i},{500 + i},1,{60 + i % 40},1.2,80,60" for i in range(rows))
    done = job(workbook("\n".join([_HEADER, *shafts])))
    office.load(fill(done.book, done.analyses, live=True).data)
    torques = count(100_000)

    def edit() -> None:
        office.type("B2", next(torques))
        assert "FAIL" in office.ask("values", office.sheets[0])[1]

    return seconds(edit, repeats=5)[0]


def live_edit() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        Installation(profile := Path(folder, "profile")).install()
        office = Office(profile)
        try:
            tenth, ours = _edit(office, 100), _edit(office, 1000)
        finally:
            office.quit()
    yield grows("One edit to a live schedule in LibreOffice, 100 to 1,000 rows", tenth, ours)
