"""The works that the margin of a report names."""

from collections.abc import Iterable

from ..mechanics.terms import MANUAL
from .working import Step

# By how a reference begins. A standard is found by its number, and needs no entry.
WORKS = {
    "Hibbeler": "R. C. Hibbeler, Mechanics of Materials",
    "Timoshenko": "S. P. Timoshenko and J. N. Goodier, Theory of Elasticity, 3rd edition",
    "Shigley": "R. G. Budynas and J. K. Nisbett, Shigley's Mechanical Engineering Design",
    "Pilkey": "W. D. Pilkey, Formulas for Stress, Strain, and Structural Matrices",
    "SCI P385": "SCI P385, Design of steel beams in torsion",
    "NCCI SN003": "NCCI SN003, Elastic critical moment for lateral torsional buckling",
    MANUAL: "The manual of torsion-xl, for what is solved numerically or chosen",
}


def works_cited(working: Iterable[object]) -> list[str]:
    """One paragraph, or none."""
    sources = tuple({step.source for step in working if isinstance(step, Step)})
    cited = [work for name, work in WORKS.items() if any(s.startswith(name) for s in sources)]
    return [f"References: {'. '.join(cited)}."] if cited else []
