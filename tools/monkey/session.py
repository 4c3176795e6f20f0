"""One seed in this process: `python -m tools.monkey.session SEED ACTIONS FOLDER`. The command starts it."""

import gc
import os
import random
import sys
import time
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from soshear_desktop.ui import app
from soshear_desktop.ui.preferences import Preferences
from tools.monkey import inputs
from tools.monkey.bounds import Bounds
from tools.monkey.catalogue import LANGUAGES, SIZES
from tools.monkey.faults import Faults
from tools.monkey.steering import count_actions
from tools.monkey.tally import Tally
from tools.monkey.walker import Walker


def _preferences(seed: int, files: Path) -> Preferences:
    """Those that take effect only at the start. The run changes the others as it goes."""
    chance = random.Random(seed)
    return Preferences(
        language=LANGUAGES[(seed - 1) % len(LANGUAGES)],
        theme="light" if seed % 2 else "dark",
        decimal_mark=chance.choice(("", "", "point", "comma")),
        date_order=chance.choice(("", "", "dd.mm.yyyy", "mm/dd/yyyy")),
        folder=str(files),
    )


def main(seed: int, actions: int, folder: Path) -> None:
    """What happened is left in the folder. Only a crash or a hang gives an exit code."""
    os.chdir(folder)
    os.environ["SOSHEAR_HOME"] = str(folder / "settings")
    tally, files = Tally(), folder / "files"
    faults, bounds = Faults(tally, folder), Bounds()
    inputs.write_files(files)
    _preferences(seed, files).save()
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    application = app.make_application()
    application.setCursorFlashTime(0)
    bounds.put_up()
    count_actions(tally)
    faults.listen()
    window = app.open_window(application, str(files / inputs.START))
    window.showNormal()
    window.resize(*SIZES[0])
    walker = Walker(window, seed, actions, tally, faults, files)
    QTimer.singleShot(0, walker.step)
    gc.freeze()  # as the program does
    application.exec()
    window.document.close()
    window.close()
    bounds.take_down()
    app.dispose(application, window)
    faults.stop()
    tally.seconds = time.process_time()
    tally.write(folder)


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3]))
