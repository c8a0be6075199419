"""Published problems. They are tests, and docs/validation.md is made from them."""

from . import codes, drives, shafts, steel, torsion  # noqa: F401
from .problem import PROBLEMS

__all__ = ["PROBLEMS"]
