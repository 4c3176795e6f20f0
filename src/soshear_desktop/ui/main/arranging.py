"""Deleting and moving the selected boring or sample."""

from soshear_desktop.core.language import N_, _
from soshear_desktop.edits import structure
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.ui.actions import Action
from soshear_desktop.ui.document import Document


@frozen
class Listing:
    """What a table lists, and the words for arranging it."""

    model: type[Entity]
    parent: type[Entity]
    delete_step: str
    delete_tip: str
    deleted: str
    up_step: str
    down_step: str


BORINGS = Listing(
    model=Boring,
    parent=Project,
    delete_step=N_("Delete boring"),
    delete_tip=N_("Delete the selected boring"),
    deleted=N_("Boring deleted. Undo brings it back."),
    up_step=N_("Move boring up"),
    down_step=N_("Move boring down"),
)
SAMPLES = Listing(
    model=Sample,
    parent=Boring,
    delete_step=N_("Delete sample"),
    delete_tip=N_("Delete the selected sample"),
    deleted=N_("Sample deleted. Undo brings it back."),
    up_step=N_("Move sample up"),
    down_step=N_("Move sample down"),
)


def arranging_actions(document: Document, listing: Listing) -> list[Action]:
    """Delete, Move up and Move down."""

    def selection() -> Entity | None:
        return document.selection(listing.model)

    def delete() -> None:
        wanted = document.selected(listing.model).id
        document.edit_project(_(listing.delete_step), lambda project: structure.remove(project, wanted), wanted)
        document.say(_(listing.deleted))

    def move(step: str, way: int) -> None:
        wanted = document.selected(listing.model).id
        document.edit_project(_(step), lambda project: structure.shift(project, wanted, way), wanted)
        document.say("")

    def is_not_at(end: int) -> bool:
        return selection() is not None and document.selected(listing.parent).children[end] is not selection()

    return [
        Action(_("Delete"), delete, "trash-can-outline", _(listing.delete_tip), enabled=selection),
        Action(_("Move up"), lambda: move(listing.up_step, -1), "arrow-up", enabled=lambda: is_not_at(0)),
        Action(_("Move down"), lambda: move(listing.down_step, 1), "arrow-down", enabled=lambda: is_not_at(-1)),
    ]
