"""`released/1.0.0.zip`, all of which release 1.0.0 wrote from invented values. It is never rewritten.

files/   an export in each format, and a blank workbook of each kind with its cells then filled in
read/    for each of those, the JSON that 1.0.0 printed on reading it and, where it keeps all, the project that it saved
home/    a settings folder: a copy of each template, unsaved work, and the columns that were set for channels.csv
"""

import zipfile
from pathlib import Path

ARCHIVE = zipfile.Path(Path(__file__).with_name("released") / "1.0.0.zip")


def unpack(name, folder):
    """A file or folder of the archive, written into `folder`."""
    member, target = ARCHIVE / name, folder / Path(name).name
    if member.is_dir():
        target.mkdir()
        for each in member.iterdir():
            unpack(each.at, target)
    else:
        target.write_bytes(member.read_bytes())
    return target


def leaves(data, path=()):
    """Each number and text of some JSON, by the keys that lead to it."""
    if isinstance(data, dict | list):
        pairs = data.items() if isinstance(data, dict) else enumerate(data)
        return {place: leaf for key, value in pairs for place, leaf in leaves(value, (*path, key)).items()}
    return {path: data}
