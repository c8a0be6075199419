"""Runs work on this checkout and on a released commit in turns, each in a process of its own."""

import io
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[1]
_WORKER = """
import sys
from pathlib import Path
from torsion_xl import jobs
sheet = sys.argv[1].encode()
for line in sys.stdin:
    for _ in range(int(line)):
        verdict = jobs.job_of_bytes(sheet, Path("sheet.csv")).verdict
    print(verdict, flush=True)
"""


@contextmanager
def checker(commit: str | None, sheet: str, times: int) -> Iterator[Callable[[], str]]:
    """A function that reads and checks the sheet so many times, and gives its verdict."""
    with tempfile.TemporaryDirectory() as folder:
        if commit:
            archive = subprocess.check_output(["git", "archive", commit, "torsion_xl"], cwd=ROOT)
            with tarfile.open(fileobj=io.BytesIO(archive)) as files:
                files.extractall(folder, filter="data")
        with subprocess.Popen(
            [sys.executable, "-c", _WORKER, sheet],
            cwd=folder if commit else ROOT,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        ) as worker:

            def check() -> str:
                print(times, file=worker.stdin, flush=True)
                return worker.stdout.readline().strip()

            check()  # so that the imports are not timed
            yield check
