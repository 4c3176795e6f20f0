"""What became of a case, and what makes a message clear."""

import re
import traceback
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

LONGEST_MESSAGE = 2000
_QUOTED = re.compile("“[^”]*”")
_FOREIGN = re.compile(
    r"Traceback|[a-z]Error\b|Errno|NoneType|<class |object (has|is|at) |invalid literal|codec can|recursion|int_max_str"
    r"|pydantic|(String|Tuple|List) should|should be a valid|Input (should|tag)|Value error|Field required"
    r"|Extra inputs|after validation|instance of|datetime\.|np\.float|Unable to extract|unknown encoding"
)


class Verdict(StrEnum):
    """A question counts as a clear message."""

    RESULT = "results"
    MESSAGE = "clear messages"
    FAULT = "faults"


@dataclass(frozen=True)
class Outcome:
    """Faults of one kind share their `cause`. The `detail` is a message or a traceback."""

    verdict: Verdict
    cause: str = ""
    detail: str = ""


class FaultError(Exception):
    """The program did wrong without raising anything itself."""


def check_message(text: str) -> None:
    """Raise FaultError unless a person could read this message or note."""
    if not text.strip():
        raise FaultError("an empty message")
    if max(map(len, text.splitlines())) > LONGEST_MESSAGE or len(text) > 10 * LONGEST_MESSAGE:
        raise FaultError("an enormous message", f"{text[:200]} … {text[-200:]}")
    if foreign := _FOREIGN.search(_QUOTED.sub("", text)):
        raise FaultError(f"a message with the words “{foreign[0]}”", text)


def fault_of(error: BaseException) -> Outcome:
    """Named for the exception and for the last function of the program that it passed."""
    detail = "".join(traceback.format_exception(error, limit=-12))
    detail = "\n".join(line[:300] for line in detail.splitlines())
    if isinstance(error, FaultError):
        return Outcome(Verdict.FAULT, error.args[0], error.args[-1][:LONGEST_MESSAGE])
    frames = traceback.extract_tb(error.__traceback__)
    last = ([frame for frame in frames if "soshear_desktop" in frame.filename] or frames)[-1]
    return Outcome(Verdict.FAULT, f"{type(error).__name__} in {last.name} of {Path(last.filename).name}", detail)
