"""Model in, new model out: one function for each thing a user can do."""
