"""The Strength tab gives its values before the review for slips has run."""

import importlib
import pkgutil

from soshear_desktop.analysis import review
from soshear_desktop.analysis.findings import Rule
from soshear_desktop.kinds.compression.analysis import stage_zeros


def test_no_rule_of_the_review_blocks_a_test():
    names = [f"{review.__name__}.{module.name}" for module in pkgutil.iter_modules(review.__path__)]
    modules = [stage_zeros, *map(importlib.import_module, names)]
    rules = [value for module in modules for value in vars(module).values() if isinstance(value, Rule)]
    assert len(rules) > 15 and not [rule.code for rule in rules if rule.level.blocks]
