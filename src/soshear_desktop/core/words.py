"""Small pieces of sentences."""


def counted(count: int, noun: str = "test") -> str:
    """`1 test`, `1,200 readings`."""
    return f"{count:,} {noun}{'s' * (count != 1)}"
