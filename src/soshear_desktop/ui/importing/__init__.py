"""Importing files of readings: the way in, and the dialog that shows what was found."""
