"""The fixed lists of the Main tab: boring methods, sample types, soil groups and colours, marked with `N_`."""

from soshear_desktop.core.language import N_
from soshear_desktop.frozen import frozen

HAND_METHODS = {"hand-auger": N_("Hand auger"), "hand-drive": N_("Hand driven")}
MACHINE_METHODS = {
    "solid-auger": N_("Solid-stem auger"),
    "hollow-auger": N_("Hollow-stem auger"),
    "wash": N_("Wash boring"),
    "percussion": N_("Cable percussion"),
    "window": N_("Window sampler"),
    "rotary": N_("Rotary drilling"),
    "core": N_("Core drilling"),
    "sonic": N_("Sonic drilling"),
}
METHODS = {"": "-", **HAND_METHODS, **MACHINE_METHODS, "test-pit": N_("Test pit")}

CATEGORIES = {"": "-", "disturbed": N_("Disturbed"), "undisturbed": N_("Undisturbed"), "rock": N_("Rock core")}

_ANY = frozenset(METHODS)
_MACHINE = frozenset(MACHINE_METHODS)
_DRILLED = frozenset({"rotary", "core", "sonic"})


@frozen
class _SampleType:
    label: str
    category: str
    methods: frozenset[str]
    """Of the borings that can give it."""


_TYPES = {
    "bag": _SampleType(N_("Bag"), "disturbed", _ANY),
    "bulk": _SampleType(N_("Bulk"), "disturbed", _ANY),
    "cuttings": _SampleType(
        N_("Auger cuttings"), "disturbed", frozenset({"hand-auger", "solid-auger", "hollow-auger"})
    ),
    "split-spoon": _SampleType(N_("Split spoon"), "disturbed", _MACHINE | {"hand-drive"}),
    "core-run": _SampleType(N_("Soil core"), "disturbed", _DRILLED | {"window"}),
    "thin-wall": _SampleType(N_("Thin-wall tube"), "undisturbed", _ANY),
    "thick-wall": _SampleType(N_("Thick-wall tube"), "undisturbed", _MACHINE | {"hand-drive"}),
    "piston": _SampleType(N_("Piston sampler"), "undisturbed", _MACHINE),
    "denison": _SampleType(N_("Denison or Pitcher"), "undisturbed", _DRILLED | {"wash"}),
    "cutter": _SampleType(N_("Core cutter"), "undisturbed", frozenset({"test-pit", *HAND_METHODS})),
    "block": _SampleType(N_("Block"), "undisturbed", frozenset({"test-pit"})),
    "single-barrel": _SampleType(N_("Single-tube core"), "rock", _DRILLED),
    "double-barrel": _SampleType(N_("Double-tube core"), "rock", _DRILLED),
    "triple-barrel": _SampleType(N_("Triple-tube core"), "rock", _DRILLED),
    "rock-block": _SampleType(N_("Rock block"), "rock", frozenset({"test-pit"})),
}
SAMPLE_TYPES = {"": "-", **{key: listed.label for key, listed in _TYPES.items()}}

_GRAVELS = ("GW", "GP", "GM", "GC", "GW-GM", "GW-GC", "GP-GM", "GP-GC", "GC-GM")
_SANDS = ("SW", "SP", "SM", "SC", "SW-SM", "SW-SC", "SP-SM", "SP-SC", "SC-SM")
_FINES = ("ML", "CL", "CL-ML", "OL", "MH", "CH", "OH", "PT")
USCS = (*_GRAVELS, *_SANDS, *_FINES)
COLOURS = (
    N_("Black"),
    N_("Brown"),
    N_("Dark brown"),
    N_("Light brown"),
    N_("Reddish brown"),
    N_("Yellowish brown"),
    N_("Grey"),
    N_("Dark grey"),
    N_("Light grey"),
    N_("Bluish grey"),
    N_("Greenish grey"),
    N_("Olive"),
    N_("Red"),
    N_("White"),
    N_("Yellow"),
)


def sample_types(method: str, category: str) -> dict[str, str]:
    """The types that a boring method can give in a category; an unstated one allows all."""
    return {"": "-"} | {
        key: listed.label
        for key, listed in _TYPES.items()
        if category in ("", listed.category) and (not method or method in listed.methods)
    }
