"""Data exports: XLSX, CSV, JSON and XML."""
