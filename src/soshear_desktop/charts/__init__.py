"""Results in, plot descriptions out, drawn by both the window and the reports."""

from soshear_desktop.charts import compression as compression
from soshear_desktop.charts import direct_shear as direct_shear
