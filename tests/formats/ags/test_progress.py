"""A large file tells how far it has come, and so can be cancelled."""

import pytest
from site_support import project

from soshear_desktop.core.errors import CancelledError
from soshear_desktop.core.units import SI
from soshear_desktop.formats.ags.reader import read_ags
from soshear_desktop.formats.exports.output import write_data
from soshear_desktop.model.tree import placed_tests


def test_each_sample_written_and_each_test_read_is_a_step(tmp_path):
    path, written, read = tmp_path / "job.ags", [], []
    write_data(placed_tests(project()), path, SI, progress=written.append)
    read_ags(path, read.append)
    assert written == pytest.approx([step / 6 for step in range(7)])
    assert (len(set(read)), read[-1], sorted(read)) == (5, 1, read)


def test_an_export_that_is_cancelled_halfway_leaves_no_file(tmp_path):
    def cancel(share):
        if share > 0.4:
            raise CancelledError

    with pytest.raises(CancelledError):
        write_data(placed_tests(project()), tmp_path / "job.ags", SI, progress=cancel)
    assert not (tmp_path / "job.ags").exists()
