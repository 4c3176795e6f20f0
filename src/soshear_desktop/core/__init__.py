"""Formulas on numbers and arrays, in the internal units listed in `units`."""
