"""The random run on the real window: `python run.py monkey`."""
