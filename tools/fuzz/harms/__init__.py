"""Ways to damage a file, one module for each kind of structure."""
