"""The modes of failure that a list offers and a report can sketch. Any other may be typed."""

from typing import Literal

from soshear_desktop.core.language import N_, _
from soshear_desktop.frozen import frozen

Sketch = Literal["brittle", "compound", "plastic", "splitting", "plane", "zone", "irregular"]


@frozen
class FailureMode:
    """A mode, with the sketch that shows it."""

    sketch: Sketch
    name: str
    """Marked with `N_`. A project and an AGS file hold it in English."""
    also: tuple[str, ...] = ()
    """Other names for it, in lower case."""

    def is_called(self, text: str) -> bool:
        """Whether a typed or imported text names this mode."""
        return text.strip().casefold() in (self.name.casefold(), _(self.name).casefold(), *self.also)


CYLINDER_MODES = (
    FailureMode("brittle", N_("Brittle"), ("shear", "shear plane", "single shear plane")),
    FailureMode("compound", N_("Compound"), ("composite", "intermediate", "semi-plastic")),
    FailureMode("plastic", N_("Plastic"), ("bulge", "bulging", "barrel", "barrelling", "barreling")),
    FailureMode("splitting", N_("Axial splitting"), ("splitting", "axial cleavage")),
)
PLANE_MODES = (
    FailureMode("plane", N_("Single plane"), ("planar", "shear plane")),
    FailureMode("zone", N_("Shear zone")),
    FailureMode("irregular", N_("Irregular surface"), ("irregular", "undulating")),
)
