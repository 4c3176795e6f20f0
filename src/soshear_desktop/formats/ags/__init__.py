"""AGS exchange files: versions 4 and 3.1 in, 4.1.1 out."""
