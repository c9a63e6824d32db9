"""The space that the panes share."""

from collections.abc import Container

from textual.geometry import Region, Size
from textual.widget import Widget

from tui.plans import View, place_panes


class Floor(Widget):
    """Each child is mounted once, and is then moved, sized or hidden as the view's plan says."""

    def __init__(self, *children: Widget) -> None:
        super().__init__(*children)
        self.places: dict[str, Region] = {}

    def lay_out(self, view: View, size: Size, present: Container[str]) -> bool:
        """Returns whether anything has moved."""
        places = place_panes(view, size, present)
        if places == self.places:
            return False
        self.places = places
        for child in self.children:
            place = places.get(child.id or "")
            child.display = place is not None
            if place is not None:
                child.styles.offset = place.offset
                child.styles.width, child.styles.height = place.size
        return True
