"""Findings on a project's borings and samples."""

from collections import Counter

from soshear_desktop.analysis.findings import Amount, Checker, Finding, Level, by_weight
from soshear_desktop.analysis.results import analyse
from soshear_desktop.core.units import Quantity
from soshear_desktop.model.catalogue import CATEGORIES, METHODS, SAMPLE_TYPES, sample_types
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.tree import Placed


def project_findings(project: Project) -> list[Finding]:
    """On the project's own cells, and on names shared between borings."""
    check = Checker(project)
    check.values(("latitude", "longitude"))
    names = Counter(boring.name.strip().casefold() for boring in project.borings)
    for boring in project.borings:
        if boring.name.strip() and names[boring.name.strip().casefold()] > 1:
            twin = Checker(boring)
            cause = "A row was probably entered twice. Reports and exports cannot tell the two apart."
            twin.add(Level.NOTE, "name", f"two borings are named {boring.name}.", cause=cause)
            check.found += twin.found
    return check.found


def boring_findings(boring: Boring) -> list[Finding]:
    check = Checker(boring, boring.name)
    check.values(("depth", "elevation", "water_table", "started", "finished", "latitude", "longitude"))
    if boring.depth is not None and boring.water_table is not None and boring.water_table > boring.depth:
        cause = "The water table is a depth below the ground. An elevation may have been typed in its place."
        check.add(Level.NOTE, "water_table", "the water table lies below the end of the boring.", cause=cause)
    if boring.started and boring.finished and boring.finished < boring.started:
        cause = "The two dates may be swapped, or the day and the month of one of them."
        check.add(Level.NOTE, "finished", "the boring finishes before it starts.", cause=cause)
    return check.found


def sample_findings(boring: Boring, sample: Sample) -> list[Finding]:
    check = Checker(sample, boring.name)
    check.values(("depth", "sampled", "liquid_limit", "plasticity_index"))
    if sample.plastic_limit is not None and sample.plastic_limit < 0:
        check.add(Level.INVALID, "plasticity_index", "the plasticity index is above the liquid limit.")
    if sample.depth is not None:
        at = ("the sample at ", Amount(sample.depth, Quantity.DEPTH))
        if boring.depth is not None and sample.depth > boring.depth:
            cause = "One of the two depths is mistyped, or the sample belongs to another boring."
            check.add(Level.NOTE, "depth", *at, " lies below the end of the boring.", cause=cause)
        # In an AGS file a bulk and a small sample often share a depth, and their keys tell them apart.
        if any(s.depth == sample.depth and s.keys == sample.keys and s is not sample for s in boring.samples):
            cause = "A row may have been entered twice. Several tests can stand on one sample."
            check.add(Level.NOTE, "depth", *at, " shares its depth with another.", cause=cause)
    if sample.type in SAMPLE_TYPES and sample.type not in sample_types(boring.method, sample.category):
        other = (
            f"the category {CATEGORIES.get(sample.category, sample.category)}"
            if sample.type not in sample_types("", sample.category)
            else f"the method {METHODS.get(boring.method, boring.method)}"
        )
        cause = "The boring's method or the sample's category was probably changed after the type was chosen."
        check.add(Level.NOTE, "type", f"the type {SAMPLE_TYPES[sample.type]} does not fit {other}.", cause=cause)
    return check.found


def all_findings(placed: Placed) -> tuple[Finding, ...]:
    """A test's findings with those of its sample, which its report prints."""
    return by_weight((*analyse(placed.test).findings, *sample_findings(placed.boring, placed.sample)))


def blocking_findings(placed: Placed) -> list[Finding]:
    """What stops this test's reports."""
    return [finding for finding in all_findings(placed) if finding.level.blocks]
