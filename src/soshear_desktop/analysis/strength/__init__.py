"""Strength across a project: a line for each test, a selection of them, and their pooled envelope."""
