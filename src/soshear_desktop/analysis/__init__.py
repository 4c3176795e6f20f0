"""Model in, typed results and findings out. Importing a kind's package registers it."""

from soshear_desktop.analysis import compression as compression
from soshear_desktop.analysis import direct_shear as direct_shear
