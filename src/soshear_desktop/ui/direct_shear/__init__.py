"""The direct shear workbench."""
