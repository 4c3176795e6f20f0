"""Templates that keep every rule, with any blocks in any place and each setting at an edge."""

from typing import get_args

from soshear_desktop.registry import KIND_NAMES
from soshear_desktop.reports.template import MOST_COLUMNS, Show, chart_keys, row_keys, section_keys

from ..dice import Dice
from .trees import Tree


def _some(dice: Dice, keys: list[str]) -> Tree:
    return [*dice.sample(keys, dice.choice((0, 0, 1, len(keys) // 2, len(keys))))]


def _block(dice: Dice) -> Tree:
    blocks: list[dict[str, Tree]] = [
        {"text": dice.text()[:5000] or "-"},
        {"show": dice.choice(get_args(Show))},
        {"show": dice.choice(get_args(Show)), "sections": _some(dice, section_keys()), "omit": _some(dice, row_keys())},
        {
            "chart": _some(dice, chart_keys()) or dice.choice(chart_keys()),
            "height": dice.choice((35, 55, 200)),
            "most": dice.choice((None, 35, 260)),
            "legend": dice.choice(("all", "lines", "none")),
            "each_specimen": dice.chance(0.3),
        },
    ]
    return dice.choice(blocks) | {"title": dice.text() if dice.chance(0.2) else None}


def _row(dice: Dice) -> Tree:
    columns: list[Tree] = [
        {"blocks": [_block(dice) for _ in range(dice.choice((0, 1, 1, 2)))]}
        for _ in range(dice.randint(0, MOST_COLUMNS))
    ]
    return {"column": columns} if columns else {"blocks": [_block(dice)]}


def crowded_template(dice: Dice) -> Tree:
    """One that serves every kind of test."""
    dice.harms.append("crowded")
    return {
        "name": "Mine",
        "kinds": [*KIND_NAMES],
        "landscape": dice.chance(0.5),
        "title_block": dice.choice(("top", "side")),
        "page": [{"row": [_row(dice) for _ in range(dice.randint(1, 3))]}],
    }
