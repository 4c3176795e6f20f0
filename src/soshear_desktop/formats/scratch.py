"""The file that a write goes to first. Its name says who writes it, so that one left by a kill can be removed."""

import contextlib
import hashlib
import os
import re
import sys
import time
from functools import cache
from pathlib import Path

_SWEEP_SECONDS = 60
"""An export of a thousand files must not list their folder a thousand times."""
_swept: dict[Path, float] = {}


@cache
def _machine() -> str:
    """The same wherever a process number means the same process. A container has numbers of its own."""
    import socket  # only a command that writes needs it

    facts = [socket.gethostname(), sys.platform]
    with contextlib.suppress(OSError):
        facts.append(str(Path("/proc/self/ns/pid").readlink()))
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:8]


def _has_ended(process: int) -> bool:
    """False in any doubt."""
    if sys.platform == "win32":  # where os.kill would end it
        import _winapi

        synchronize, no_such_process = 0x100000, 87
        try:
            handle = _winapi.OpenProcess(synchronize, False, process)
        except OSError as error:
            return error.winerror == no_such_process
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_OBJECT_0
        finally:
            _winapi.CloseHandle(handle)
    try:
        os.kill(process, 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


def scratch_in(folder: Path) -> Path:
    """A name that no other write has."""
    return folder / f".soshear-{_machine()}-{os.getpid()}-{os.urandom(4).hex()}.tmp"


def sweep(folder: Path) -> None:
    """Remove what ended processes of this computer left. Another computer's may be in use, and it removes its own."""
    now = time.monotonic()
    if folder in _swept and now - _swept[folder] < _SWEEP_SECONDS:
        return
    _swept[folder] = now
    own = re.compile(rf"\.soshear-{_machine()}-([1-9][0-9]{{0,8}})-[0-9a-f]{{8}}\.tmp")
    with contextlib.suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if (named := own.fullmatch(entry.name)) and _has_ended(int(named[1])):
                with contextlib.suppress(OSError):
                    Path(entry.path).unlink()
