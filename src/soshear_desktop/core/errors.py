"""The one exception that users are meant to read."""

from soshear_desktop.core.language import _

LONGEST_QUOTE = 300
_LONGEST_LINE = 1500


def shortened(text: str, longest: int = LONGEST_QUOTE) -> str:
    """With its middle left out if it is longer. A message may quote a file, whose texts can be of any length."""
    return text if len(text) <= longest else f"{text[: longest // 2]}…{text[1 - longest // 2 :]}"


class SoShearError(Exception):
    """Input that cannot be used. The message names the cause and, where there is one, the remedy."""

    def __init__(self, message: str = "") -> None:
        if len(message) > _LONGEST_LINE:
            message = "\n".join(shortened(line, _LONGEST_LINE) for line in message.split("\n"))
        super().__init__(message)


class CancelledError(SoShearError):
    """The user stopped a long piece of work; a progress callback raises it."""

    def __init__(self) -> None:
        super().__init__(_("Cancelled."))
