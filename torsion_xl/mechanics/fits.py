"""Press fits, by Lamé's rings as in DIN 7190-1. The interference is on the diameter."""

from typing import Any, NamedTuple

from .formula import Rule, formula, step
from .round import HOLLOW
from .terms import PI, Value, exact, root, value_of
from .variables import Variable, define

SOURCE = "DIN 7190-1"

define(
    interference=Variable("U_w", "size", "Effective interference, on the diameter", "not negative"),
    hub_diameter=Variable("D_A", "size", "Outside diameter of the hub"),
    pressure=Variable("p", "stress", "Pressure in the joint", "not negative"),
    friction=Variable("μ", "ratio", "Coefficient of friction"),
)


class Ring(NamedTuple):
    """A hub or a shaft. `ratio` is its inside diameter over its outside one."""

    ratio: Any
    youngs: Any
    poisson: Any

    @property
    def spread(self) -> Any:
        return (1 + self.ratio**2) / (1 - self.ratio**2) if value_of(self.ratio) else 1.0


def compliance(hub: Ring, shaft: Ring) -> Any:
    value = hub.youngs / shaft.youngs * (shaft.spread - shaft.poisson) + hub.spread + hub.poisson
    return step("K", "ratio", value, "Give of the two parts", SOURCE)


def smoothed(interference: Value, roughness: Value) -> Any:
    """Joining flattens 0.4 of the Rz of each of the two faces."""
    return interference - 0.8 * roughness


def lost_to_speed(hub: Ring, diameter: Value, outside: Value, density: Value, speed: Value) -> Any:
    """The interference by which the hub outgrows the shaft as they turn."""
    return diameter * density * (3 + hub.poisson) * (speed * outside / 2) ** 2 / (4 * hub.youngs)


def yield_pressure(ring: Ring, strength: Value) -> Any:
    """The greatest shear stress is held to the yield over √3. A solid shaft bears twice that."""
    share = 1 - ring.ratio**2 if value_of(ring.ratio) else 2
    return share * strength / root(exact(3, strength))


@formula(
    "Pressure in the joint",
    "p",
    "stress",
    SOURCE,
    HOLLOW,
    Rule(
        lambda diameter, hub_diameter: diameter < hub_diameter,
        "{hub_diameter} must be greater than the {diameter}",
    ),
)
def fit_pressure(
    interference: Value,
    diameter: Value,
    hub_diameter: Value,
    youngs_modulus: Value,
    bore: Value = 0.0,
) -> Value:
    """Pressure in an elastic press fit of a hub and a shaft of one material."""
    hub, shaft = (diameter / hub_diameter) ** 2, (bore / diameter) ** 2
    give = (1 + hub) / (1 - hub) + (1 + shaft) / (1 - shaft)
    return youngs_modulus * interference / (give * diameter)


@formula("Torque at which it slips", "T", "torque", SOURCE)
def fit_torque(pressure: Value, diameter: Value, length: Value, friction: Value) -> Value:
    """Torque at which a press fit slips, with no thrust and no factor of safety."""
    return friction * pressure * exact(PI, diameter) * diameter**2 * length / 2
