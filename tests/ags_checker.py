"""python-ags4's checker, spared the work that it has done already.

For each file it reads its whole dictionary again, searches all of it for every heading, and checks every group,
though most groups are the same from one test's file to the next. Here every rule still sees every group. But a group
that has passed a rule is not put to it again while it, the dictionary and each group that the rule read are the same.
"""

import functools
import inspect
import logging
from pathlib import Path
from unittest import mock

from python_ags4 import AGS4, check

_GROUP_BY_GROUP = ("rule_10a", "rule_10b", "rule_10c", "rule_15", "rule_16", "rule_17", "rule_19b_2", "rule_19b_3")
_COLUMN_BY_COLUMN = ("rule_8", "rule_11c")
_read, _combine = AGS4.AGS4_to_dataframe, check.combine_DICT_tables
_read_dictionary = functools.cache(_read)
_passed = {}
"""From a rule and what it was given, to the content of the other groups that it read, for each time that it passed."""


class _OneGroup(dict):
    """A file's tables for a rule that loops over them. It meets one, and may look up the rest, which is noted."""

    def __init__(self, tables, name):
        super().__init__(tables)
        self.name, self.read = name, set()

    def __iter__(self):
        return iter([self.name])

    def __getitem__(self, name):
        self.read.add(name)
        return super().__getitem__(name)


class _Checking:
    """The stand-ins for the checker's functions while it checks one file."""

    def __init__(self):
        self.columns, self.version = {}, None

    def read(self, source, **options):
        if isinstance(source, Path):
            self.version = source
            return _read_dictionary(source)
        tables, *rest = _read(source, **options)
        for name, table in tables.items():
            cells = dict(zip(table.columns, map(tuple, table.to_numpy().T), strict=True))
            self.columns[name] = tuple(column for column in cells.items() if column[0] != "line_number")
        return tables, *rest

    def dictionary(self, standard, tables):
        """Only the groups that the file holds, or names in a heading."""
        named = {*tables, *(heading.split("_")[0] for table in tables.values() for heading in table)}
        return _combine({"DICT": standard["DICT"][standard["DICT"].DICT_GRP.isin(named)]}, tables)

    def _has_passed(self, key):
        return any(
            all(self.columns.get(name) == content for name, content in read.items()) for read in _passed.get(key, ())
        )

    def _put(self, rule, tables, name, keys, arguments, errors):
        """Put one group to a rule, and remember a pass under each of `keys`."""
        one = _OneGroup(tables, name)
        faults = rule(one, *arguments, ags_errors={})
        for key in () if faults else keys:
            _passed.setdefault(key, []).append({other: self.columns.get(other) for other in one.read - {name}})
        for title, listed in faults.items():
            errors.setdefault(title, []).extend(listed)

    def by_groups(self, rule):
        takes_dictionary = "dictionary" in inspect.signature(rule).parameters

        def run(tables, *arguments, ags_errors):
            dictionary = takes_dictionary and (self.version, self.columns.get("DICT"))
            for name in tables:
                if not self._has_passed(key := (rule, dictionary, name, self.columns[name])):
                    self._put(rule, tables, name, [key], arguments, ags_errors)
            return ags_errors

        return run

    def by_columns(self, rule):
        """These rules judge a column by its cells alone, but for a record link, which is always put to them."""

        def run(tables, *arguments, ags_errors):
            for name, table in tables.items():
                rows, *columns = self.columns[name]
                keys = {heading: (rule, name, rows, heading, cells) for heading, cells in columns}
                new = [heading for heading, cells in columns if "RL" in cells or not self._has_passed(keys[heading])]
                if new:
                    narrow = table[["HEADING", *new, "line_number"]]
                    shown = tables if any("RL" in cells for _heading, cells in columns) else {name: narrow}
                    self._put(rule, shown, name, [keys[heading] for heading in new], arguments, ags_errors)
            return ags_errors

        return run


def faults_of(path):
    """The errors and warnings that python-ags4 finds in a file, by the title of the rule."""
    logging.getLogger("python_ags4").setLevel(logging.ERROR)
    checking = _Checking()
    stand_ins = {name: checking.by_groups(getattr(check, name)) for name in _GROUP_BY_GROUP}
    stand_ins |= {name: checking.by_columns(getattr(check, name)) for name in _COLUMN_BY_COLUMN}
    stand_ins |= {"combine_DICT_tables": checking.dictionary, "get_data_summary": lambda _tables: []}
    with mock.patch.object(AGS4, "AGS4_to_dataframe", checking.read), mock.patch.multiple(check, **stand_ins):
        found = AGS4.check_file(str(path))
    return {title: listed for title, listed in found.items() if any(AGS4.count_errors({title: listed})[:2])}


def tables_of(path):
    """The rows of data of each group, as python-ags4 reads them."""
    groups = AGS4.AGS4_to_dict(str(path))[0]
    rows = {
        name: [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
        for name, columns in groups.items()
    }
    return {name: [row for row in listed if row["HEADING"] == "DATA"] for name, listed in rows.items()}
