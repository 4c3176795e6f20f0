"""Dials, load devices and weighings: what every kind of test measures with."""

from typing import Annotated, Literal

from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.model.base import About, Frozen, Number

_REVERSED = About("Reversed", hint="Tick where the instrument counts the other way.")
_ZERO_HINT = "Subtracted from every reading."


class Gauge(Frozen):
    """How a column of displacements was entered. Each way of entry keeps a zero of its own."""

    entry: Annotated[
        Literal["displacement", "reading", "relative"],
        About("Entry", choices={"displacement": "Displacement", "reading": "Dial reading", "relative": "Percent"}),
    ] = "displacement"
    factor: Annotated[
        Number,
        About("Gauge factor", Q.GAUGE_FACTOR, usual=(0.001, 0.0254), above=0, hint="Travel for one division."),
    ] = None
    zero: Annotated[Number, About("Dial zero", Q.READING, hint=_ZERO_HINT)] = 0.0
    offset: Annotated[Number, About("Zero", Q.LENGTH, hint=_ZERO_HINT)] = 0.0
    reversed: Annotated[bool, _REVERSED] = False


class Ring(Frozen):
    """A proving ring's calibration."""

    name: Annotated[str, About("Ring name")] = ""
    kind: Annotated[
        Literal["single", "double", "linear", "gross"],
        About(
            "Calibration",
            choices={"single": "Single ring", "double": "Double ring", "linear": "Linear", "gross": "Linear, no zero"},
            hint="Single: k(R − R₀). Double: two factors and a crossover. Linear: k(R − R₀) + b. No zero: kR + b.",
        ),
    ] = "single"
    factor: Annotated[
        Number, About("Ring factor", Q.RING_FACTOR, "k", (0.5, 50), above=0, hint="Load for one division.")
    ] = None
    second_factor: Annotated[Number, About("Second ring factor", Q.RING_FACTOR, "k_{2}", above=0)] = None
    crossover: Annotated[
        Number, About("Crossover", Q.READING, "R_{x}", hint="The dial reading at which the second factor starts.")
    ] = None
    intercept: Annotated[Number, About("Ring intercept", Q.FORCE, "b")] = None


class LoadDevice(Frozen):
    """How the column of shear or axial loads was entered. Each way of entry keeps a zero of its own."""

    entry: Annotated[
        Literal["load", "ring", "stress"],
        About("Load entry", choices={"load": "Load", "ring": "Ring reading", "stress": "Stress"}),
    ] = "load"
    ring: Ring = Ring()
    zero: Annotated[Number, About("Ring zero", Q.READING, hint=_ZERO_HINT)] = 0.0
    load_zero: Annotated[Number, About("Load zero", Q.FORCE, hint=_ZERO_HINT)] = 0.0
    stress_zero: Annotated[Number, About("Stress zero", Q.STRESS, hint=_ZERO_HINT)] = 0.0
    reversed: Annotated[bool, _REVERSED] = False


class Weighing(Frozen):
    """The masses that give a water content."""

    container: Annotated[str, About("Container", hint="An ID from the container list fills in the tare.")] = ""
    tare: Annotated[Number, About("Tare", Q.MASS, least=0)] = None
    wet: Annotated[Number, About("Wet mass and tare", Q.MASS, above=0)] = None
    dry: Annotated[Number, About("Dry mass and tare", Q.MASS, above=0)] = None
