"""Finds the rule of Microsoft Defender that stops Office from starting Python.

A start from a command prompt does not meet it, so the doctor's sample call cannot show it.
"""

import subprocess

from ..findings import Finding

RULE = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"
_STOPPING = {"1": "blocks", "6": "warns against"}  # its other actions are off and audit
_LIST = (
    "$p = Get-MpPreference -ErrorAction Stop; $i = 0; "
    "foreach ($id in $p.AttackSurfaceReductionRules_Ids) "
    "{ $id + ' ' + $p.AttackSurfaceReductionRules_Actions[$i++] }; 'listed'"
)


def listed_rules() -> str:
    """A line for each rule, with its action. Empty if Defender cannot be asked."""
    command = ["powershell", "-NoProfile", "-NonInteractive", "-Command", _LIST]
    try:
        return subprocess.run(
            command, capture_output=True, text=True, errors="replace", timeout=30
        ).stdout
    except (OSError, subprocess.TimeoutExpired):
        return ""


def defender_finding(interpreter: str) -> Finding:
    lines = [line.upper().split() for line in listed_rules().splitlines()]
    if ["LISTED"] not in lines:
        return Finding(f"Microsoft Defender could not be asked whether it has the rule {RULE}")
    action = next((line[-1] for line in lines if line[:1] == [RULE]), "")
    if action not in _STOPPING:
        return Finding("No rule of Microsoft Defender stops Office from starting Python")
    return Finding(
        f"Microsoft Defender {_STOPPING[action]} all that Office starts, by the rule {RULE}",
        f"ask your administrator to exclude {interpreter} from that rule, unless it is already. "
        "The torsion-xl command and 'torsion-xl portable' work without that",
    )
