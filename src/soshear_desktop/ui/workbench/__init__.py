"""The Test tab, and what the workbenches of all kinds of test share."""
