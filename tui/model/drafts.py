"""Edited text that has not been saved. It is kept at every keystroke, and offered when its program is next opened."""

from tui.model.host import Host
from tui.model.job import Job


class Drafts:
    """With no host they last as long as the panel does."""

    def __init__(self, host: Host | None) -> None:
        self._host = host
        self._texts: dict[str, str | None] = {}

    @property
    def unsaved(self) -> list[str]:
        """The programs that were edited here, and not saved."""
        return [name for name, text in self._texts.items() if text is not None]

    def find(self, job: Job) -> str | None:
        name = _name(job)
        text = self._host.draft(name) if self._host and name not in self._texts else self._texts.get(name)
        return None if text == job.text else text

    def keep(self, job: Job) -> None:
        """Raises InputError if the host cannot."""
        self._set(_name(job), job.text if job.unsaved else None)

    def forget(self, job: Job) -> None:
        self._set(_name(job), None)

    def _set(self, name: str, text: str | None) -> None:
        self._texts[name] = text
        if self._host:
            self._host.keep_draft(name, text)


def _name(job: Job) -> str:
    return job.path or job.name
