"""The Help tab: the pages of `docs/`, their index, the licences and About."""
