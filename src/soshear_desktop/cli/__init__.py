"""The `soshear` command."""
