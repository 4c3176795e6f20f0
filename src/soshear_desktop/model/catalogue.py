"""The fixed lists of the Main tab: boring methods, sample types, soil groups and colours."""

HAND_METHODS = {"hand-auger": "Hand auger", "hand-drive": "Hand driven"}
MACHINE_METHODS = {
    "solid-auger": "Solid-stem auger",
    "hollow-auger": "Hollow-stem auger",
    "wash": "Wash boring",
    "percussion": "Cable percussion",
    "window": "Window sampler",
    "rotary": "Rotary drilling",
    "core": "Core drilling",
    "sonic": "Sonic drilling",
}
METHODS = {"": "-", **HAND_METHODS, **MACHINE_METHODS, "test-pit": "Test pit"}

CATEGORIES = {"": "-", "disturbed": "Disturbed", "undisturbed": "Undisturbed", "rock": "Rock core"}

_ANY = frozenset(METHODS)
_MACHINE = frozenset(MACHINE_METHODS)
_DRILLED = frozenset({"rotary", "core", "sonic"})
# Stored value: label, category, and the boring methods that can give it.
_TYPES: dict[str, tuple[str, str, frozenset[str]]] = {
    "bag": ("Bag", "disturbed", _ANY),
    "bulk": ("Bulk", "disturbed", _ANY),
    "cuttings": ("Auger cuttings", "disturbed", frozenset({"hand-auger", "solid-auger", "hollow-auger"})),
    "split-spoon": ("Split spoon", "disturbed", _MACHINE | {"hand-drive"}),
    "core-run": ("Soil core", "disturbed", _DRILLED | {"window"}),
    "thin-wall": ("Thin-wall tube", "undisturbed", _ANY),
    "thick-wall": ("Thick-wall tube", "undisturbed", _MACHINE | {"hand-drive"}),
    "piston": ("Piston sampler", "undisturbed", _MACHINE),
    "denison": ("Denison or Pitcher", "undisturbed", _DRILLED | {"wash"}),
    "cutter": ("Core cutter", "undisturbed", frozenset({"test-pit", *HAND_METHODS})),
    "block": ("Block", "undisturbed", frozenset({"test-pit"})),
    "single-barrel": ("Single-tube core", "rock", _DRILLED),
    "double-barrel": ("Double-tube core", "rock", _DRILLED),
    "triple-barrel": ("Triple-tube core", "rock", _DRILLED),
    "rock-block": ("Rock block", "rock", frozenset({"test-pit"})),
}
SAMPLE_TYPES = {"": "-", **{key: label for key, (label, _, _) in _TYPES.items()}}

USCS = (
    "GW", "GP", "GM", "GC", "GW-GM", "GW-GC", "GP-GM", "GP-GC", "GC-GM",
    "SW", "SP", "SM", "SC", "SW-SM", "SW-SC", "SP-SM", "SP-SC", "SC-SM",
    "ML", "CL", "CL-ML", "OL", "MH", "CH", "OH", "PT",
)  # fmt: skip
COLOURS = (
    "Black", "Brown", "Dark brown", "Light brown", "Reddish brown", "Yellowish brown",
    "Grey", "Dark grey", "Light grey", "Bluish grey", "Greenish grey", "Olive", "Red", "White", "Yellow",
)  # fmt: skip


def sample_types(method: str, category: str) -> dict[str, str]:
    """The types that a boring method can give in a category; an unstated one allows all."""
    return {"": "-"} | {
        key: label
        for key, (label, group, methods) in _TYPES.items()
        if category in ("", group) and (not method or method in methods)
    }
