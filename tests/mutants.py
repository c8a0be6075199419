"""Mutation testing: plants one slip at a time in a copy of the checkout, and runs the tests.

Cosmic Ray makes the mutants. They are drawn at random from the checks, the verdict and the readers.
"""

import argparse
import ast
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from cosmic_ray.commands.init import init
from cosmic_ray.mutating import mutate_and_test
from cosmic_ray.work_db import WorkDB, use_db
from cosmic_ray.work_item import TestOutcome

ROOT = Path(__file__).parents[1]
TARGETS = (
    "kinds/member/checks/*.py kinds/*/checked.py kinds/member/cases.py kinds/member/inputs.py "
    "kinds/common/review.py kinds/common/resonance.py calculation/check.py calculation/verdict.py "
    "tables/*.py"
)
# The slips that people make. Cosmic Ray's others, such as + for <<, mostly just crash.
SLIPS = re.compile(
    "core/(AddNot|ReplaceUnaryOperator_Delete_(Not|USub)|Replace(And|Or|True|False|Break|Continue)With.*"
    "|ZeroIterationForLoop|ReplaceBinaryOperator_(Add_Sub|Sub_Add|Mul_Div|Div_Mul)"
    "|ReplaceComparisonOperator_(Lt_Gt|Gt_Lt|LtE_GtE|GtE_LtE|Eq_NotEq|NotEq_Eq|Is_IsNot|IsNot_Is))"
)
# The quickest first. Those of the hosts need other programs, and one of the repository would kill
# any mutant that changes a generated file.
TESTS = "calculation kinds tables files laws udfs output cli test_api.py"


@cache
def strictness_flags(path):
    """The lines and columns of zip's strict=True, which guards against our faults alone."""
    nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    flags = (n.value for n in nodes if isinstance(n, ast.keyword) and n.arg in ("strict", "frozen"))
    return {(flag.lineno, flag.col_offset) for flag in flags}


def all_mutants():
    paths = sorted(
        {path for pattern in TARGETS.split() for path in Path("torsion_xl").glob(pattern)}
    )
    with use_db(":memory:", WorkDB.Mode.create) as database:
        init(paths, database, {})
        found = [item.mutations[0] for item in database.work_items]
    kept = [
        each
        for each in found
        if SLIPS.fullmatch(each.operator_name)
        and each.start_pos not in strictness_flags(each.module_path)
    ]
    return sorted(
        kept,
        key=lambda each: (each.module_path, each.start_pos, each.operator_name, each.occurrence),
    )


def line_of(mutant):
    return f"{mutant.module_path}:{mutant.start_pos[0]}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=30)
    parser.add_argument("--at", nargs="+", help="try every slip on these lines, as rows.py:12")
    parser.add_argument("--tests", default=TESTS, help="the folders or files of tests to run")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(
            ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__"), dirs_exist_ok=True
        )
        os.chdir(folder)
        os.environ["PYTHONPATH"] = os.pathsep.join([folder, str(Path(folder, "udfs"))])
        os.environ["MUTANTS"] = "1"
        tests = " ".join(f"tests/{name}" for name in options.tests.split())
        command = f'"{sys.executable}" -m pytest -qx -p no:cacheprovider {tests}'
        if subprocess.run(shlex.split(command), capture_output=True).returncode:
            sys.exit("the tests fail with no mutant, so they would seem to kill every one")
        mutants, killed = all_mutants(), 0
        drawn = random.Random(options.seed).sample(mutants, options.count)
        if options.at:
            drawn = [each for each in mutants if line_of(each).endswith(tuple(options.at))]
        for mutant in drawn:
            result = mutate_and_test([mutant], command, timeout=1800)
            killed += result.test_outcome == TestOutcome.KILLED
            by = re.search(r"(?m)^(?:FAILED|ERROR) (\S+)", result.output or "")
            print(result.test_outcome.value, line_of(mutant), by[1] if by else "", flush=True)
            if result.test_outcome != TestOutcome.KILLED:
                print(*re.findall(r"(?m)^[-+] .*", result.diff or ""), sep="\n", flush=True)
        os.chdir(ROOT)
    print(f"{killed} of {len(drawn)} killed, drawn from {len(mutants)}")


if __name__ == "__main__":
    main()
