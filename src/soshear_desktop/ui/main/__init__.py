"""The Main tab: the project, its borings and their samples."""
