"""`soshear generate`: a generated test with a wanted c and φ."""

import argparse

from soshear_desktop.cli import options
from soshear_desktop.cli.curved import add_curved
from soshear_desktop.cli.new_test import check_count, deliver
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import SYSTEMS, Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.direct_shear.edits import generate, targets
from soshear_desktop.kinds.direct_shear.model.generator import Generator
from soshear_desktop.kinds.direct_shear.model.lab_test import DirectShearTest, ShearSpecimen
from soshear_desktop.model.shear import Box


@frozen
class _ListOption:
    """An option that takes one value for all specimens, or one for each."""

    flag: str
    field: str
    quantity: Quantity
    help: str = ""


_RECIPE = (
    _ListOption("--normal", "recipe.normal", Quantity.STRESS, N_("normal stresses, such as 50,100,200")),
    _ListOption("--modulus", "recipe.modulus", Quantity.MODULUS, N_("hyperbolic: Young's modulus")),
    _ListOption("--poisson", "recipe.poisson", Quantity.NUMBER, N_("hyperbolic: Poisson's ratio (default 0.3)")),
    _ListOption("--peak-at", "recipe.peak_at", Quantity.LENGTH, N_("sketch: the displacement at the peak")),
    _ListOption("--end-at", "recipe.end_at", Quantity.LENGTH, N_("the last displacement (default a tenth of the box)")),
)
_HEIGHT = _ListOption("--height", "initial.height", Quantity.LENGTH)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the wanted strength and the settings of both generators."""
    parser.add_argument("--method", choices=("hyperbolic", "sketch"), required=True)
    parser.add_argument("--cohesion", metavar="C", required=True)
    parser.add_argument("--friction-angle", metavar="PHI", required=True)
    for option in _RECIPE:
        parser.add_argument(option.flag, required=option.flag == "--normal", help=_(option.help))
    parser.add_argument("--shape", choices=("peak", "ultimate"), default="peak", help=_("sketch: the type of curve"))
    parser.add_argument("--primary-points", type=int, default=7, metavar="N", help=_("sketch: 5 or more"))
    parser.add_argument("--divisions", type=int, default=30, metavar="N", help=_("steps between readings"))
    parser.add_argument(
        "--readings",
        action="append",
        metavar="LIST",
        help=_("the displacements of the readings; give it once for all specimens, or once for each"),
    )
    parser.add_argument("--seed", type=int, default=1, metavar="N", help=_("the same seed gives the same curves"))
    parser.add_argument("--tolerance", default="0", metavar="PERCENT", help=_("the greatest random departure"))
    options.add_box(parser, required=True)
    options.add_new_test(parser)
    add_curved(parser)


def _shear_box(text: str, units: Units) -> Box:
    box = options.box(text, units)
    if not isinstance(box, Box):
        raise options.wrong_call(_("--box: curves are generated for a shear box, and not for a ring."))
    return box


def generated_test(arguments: argparse.Namespace) -> DirectShearTest:
    """The test that the options describe."""
    units = SYSTEMS[arguments.units]
    count = len(arguments.normal.split(","))
    check_count(count)
    specimens = [ShearSpecimen().put("recipe.kind", arguments.shape) for _index in range(count)]
    for option in (*_RECIPE, _HEIGHT):
        if (text := vars(arguments)[option.flag[2:].replace("-", "_")]) is not None:
            values = options.each(option.flag, options.amounts(option.flag, text, option.quantity, units), count)
            specimens = [specimen.put(option.field, value) for specimen, value in zip(specimens, values, strict=True)]
    if arguments.readings:
        lists = [options.amounts("--readings", text, Quantity.LENGTH, units) for text in arguments.readings]
        pairs = zip(specimens, options.each("--readings", lists, count), strict=True)
        specimens = [specimen.put("recipe.own_list", own) for specimen, own in pairs]
    settings = Generator(
        spacing="list" if arguments.readings else "range",
        primary_points=arguments.primary_points,
        divisions=arguments.divisions,
        seed=arguments.seed,
        tolerance=options.amount("--tolerance", arguments.tolerance, Quantity.PERCENT, units),
        cohesion=options.amount("--cohesion", arguments.cohesion, Quantity.STRESS, units),
        friction_angle=options.amount("--friction-angle", arguments.friction_angle, Quantity.ANGLE, units),
    )
    test = DirectShearTest(
        box=_shear_box(arguments.box, units),
        correction=arguments.area_correction,
        specimens=tuple(specimens),
        generator=settings,
    )
    # --normal gives the stresses of the envelope, so any correction is worked back from them afterwards.
    plain = targets.adjust_strengths(test.but(correction="none"), units)
    test = generate.propose(plain, arguments.method, units).but(correction=test.correction)
    test = targets.from_corrected_normals(test, units)
    return generate.create_nodes(test, range(count), units)


def run(arguments: argparse.Namespace) -> None:
    """Generate a direct shear test, and print its results under the mark of generated data."""
    deliver(generated_test(arguments), arguments)
