"""Page layout and its writers."""
