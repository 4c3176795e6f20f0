"""The project as a whole: its map, and strength across its samples."""
