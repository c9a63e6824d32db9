"""One visitor's panel. It has no `Host`, and so no way to the server's files."""

import json
import sys
from typing import NamedTuple

from tui.app import PanelApp
from tui.model.debugger import Debugger


class Offering(NamedTuple):
    """What the teacher chose to serve: a file or an example, or with `lessons` a lesson or a folder of them."""

    name: str | None
    data: str | None
    lessons: bool

    def panel(self) -> PanelApp:
        """Raises InputError or SourceError if the teacher's files are wrong."""
        if self.lessons:
            from programs.lessons import find_lessons
            from programs.lessons.progress import Progress
            from tui.lessons.app import LessonApp

            return LessonApp(*find_lessons(self.name), Progress(), host=None)
        return PanelApp(self._debugger(), host=None, offer_examples=self.name is None)

    def _debugger(self) -> Debugger:
        from tui.model.host import Host
        from tui.model.job import Job
        from tui.model.opening import prepare

        return prepare(Host(), self.name, Job(), language=None, data=self.data, switches=0)


if __name__ == "__main__":
    Offering(*json.loads(sys.argv[1])).panel().run()
