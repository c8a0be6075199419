import os

import pytest
from hypothesis import HealthCheck, settings

import com

com.start()

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    """LibreOffice, with our functions installed into a profile that had never been started."""
    from office import Office, uno_python
    from torsion_udfs.hosts.libreoffice.installation import Installation

    if "MUTANTS" in os.environ:
        pytest.skip("LibreOffice runs the installed package, and not the mutated copy")
    uno_python()
    profile = tmp_path_factory.mktemp("office") / "prófile one"
    Installation(profile).install()
    running = Office(profile)
    yield running
    running.quit()


@pytest.fixture
def run(capsys):
    """Runs a command, and gives its exit status, its output and its messages."""
    from torsion_xl.cli import main

    def command(*arguments):
        status = main(list(map(str, arguments)))
        return status, *capsys.readouterr()

    return command
