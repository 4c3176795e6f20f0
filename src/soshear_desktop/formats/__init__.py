"""The project file, stored settings, importers and data exporters."""
