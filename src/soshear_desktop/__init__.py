"""SoShear Desktop: shear test readings to cohesion, friction angle, plots and reports."""

from soshear_desktop.version import __version__

__all__ = ["__version__"]
