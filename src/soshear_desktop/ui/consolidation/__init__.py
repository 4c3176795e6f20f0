"""Consolidation before shear."""
