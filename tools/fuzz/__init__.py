"""Damages invented files, and checks that every reader gives a result or a clear message."""
