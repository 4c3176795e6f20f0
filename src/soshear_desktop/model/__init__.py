"""What the user entered, as frozen pydantic models."""
