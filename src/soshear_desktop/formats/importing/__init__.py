"""From laboratories' files to tests: what each column means, what the titles state, and the loggers' own formats."""
