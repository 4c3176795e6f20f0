"""Columns of times, and what the readers make of them."""

from datetime import timedelta

from soshear_desktop.core.units import SI
from soshear_desktop.formats.consolidation import guess, settlement_tables, take
from soshear_desktop.formats.importing.choices import Choices, FactChoice
from soshear_desktop.formats.importing.outcome import read_files
from soshear_desktop.formats.importing.readers import source_of
from soshear_desktop.model.shear import Box, NormalLoad

CLOCK = "%H:%M:%S"
SCHEDULE = (0, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 1440, 5760)


def after(start, minutes):
    return [start + timedelta(minutes=each) for each in minutes]


def written(moments, form):
    return [moment.strftime(form) for moment in moments]


def imported(data, name="a.csv"):
    given = Choices((FactChoice("box", (Box(length=60),)), FactChoice("normal", (NormalLoad(stress=100),))))
    outcome = read_files([source_of(data, name)], SI, given)
    (specimen,) = outcome.tests()[0].test.specimens
    notes = {note.said.code: note.text for note in outcome.notes if note.said.code.startswith(("time", "dates"))}
    return specimen.readings.time.as_list(), notes


def sheared(cells, heading="Time"):
    lines = [f"{cell},{at / 20:.2f},{200 * at / (at + 9):.1f}" for at, cell in enumerate(cells)]
    return imported("\n".join([f"{heading},Horizontal displacement (mm),Shear load (N)", *lines]).encode())


def settled(path, cells, heading="Time"):
    path.write_text("\n".join([f"{heading},Settlement (mm)", *(f"{c},{at / 20}" for at, c in enumerate(cells))]))
    (table,) = settlement_tables(path)
    return take(table, guess(table))
