"""The formulas of triaxial and unconfined compression tests. Compression is positive throughout."""
