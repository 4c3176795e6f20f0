"""A page's drawing in each file format."""
