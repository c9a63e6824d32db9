"""The main screen's dealings with programs and files. Each is a short conversation, and so runs as a worker."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath
from typing import TypeVar

from assembler.diagnostics import SourceError
from machine.text import InputError, decode
from programs import Example
from programs.finding import LANGUAGES
from tui.model.host import Host
from tui.model.job import Job
from tui.model.notices import Tone
from tui.model.opening import open_file
from tui.model.saving import SUFFIX, Saved, write_machine
from tui.screens.dialogs import Choice, Dialog, FileName, Problem
from tui.screens.editing import Editing
from tui.screens.examples import Examples

Answer = TypeVar("Answer")


class EscapeError(Exception):
    """The user has pressed Escape, which ends the whole conversation."""


def conversation(talk: Callable[["Filing"], Awaitable[None]]) -> Callable[["Filing"], None]:
    async def hold(screen: "Filing") -> None:
        try:
            await talk(screen)
        except EscapeError:
            return
        except (InputError, SourceError) as error:
            screen.debugger.say(str(error).partition("\n")[0], Tone.BAD)
            screen.app.push_screen(Problem(str(error)))

    def begin(screen: "Filing") -> None:
        screen.run_worker(hold(screen), group="conversation")

    return begin


class Filing(Editing):
    @property
    def files(self) -> Host:
        if self.host is None:
            raise InputError("This panel has no access to files.")
        return self.host

    async def ask(self, dialog: Dialog[Answer]) -> Answer:
        answer = await self.app.push_screen_wait(dialog)
        if answer is None:
            raise EscapeError
        return answer

    # Programs

    def open(self, opened: Job | Saved) -> None:
        self.discard_editor()
        if isinstance(opened, Saved):
            opened.resume(self.debugger)
        else:
            self.debugger.load(opened)
        self.offer_draft()

    @conversation
    async def offer_draft(self) -> None:
        job = self.job
        if job.language and (draft := self.drafts.find(job)) is not None:
            choices = ["Carry on with the unsaved text", "Throw it away, and use the original"]
            question = Choice(f"{job.name} has unsaved text", choices, "It was kept when you last edited the program.")
            if await self.app.push_screen_wait(question) == 1:
                self.drafts.forget(job)
            else:
                self.discard_editor()
                self.debugger.reload(job.edited(draft))

    @conversation
    async def action_open(self) -> None:
        choice, job = await self.ask(Examples(has_files=self.host is not None)), self.job
        if isinstance(choice, Example):
            self.open(replace(Job.of_example(choice), options=job.options))
        else:
            explanation = "A source, a deck, a tape, a drum or a saved machine."
            self.open(open_file(self.files, await self.ask(FileName("Open", explanation, self.files)), job))

    @conversation
    async def action_new(self) -> None:
        language = LANGUAGES[await self.ask(Choice("Write a program in", [name.upper() for name in LANGUAGES]))]
        job = Job(f"untitled.{language}", "", language, options=self.job.options)
        self.discard_editor()
        self.debugger.load(job.edited(self.drafts.find(job) or ""))
        await self.open_editor()

    async def action_edit(self) -> None:
        if self.job.language:
            await self.open_editor()
        else:
            self.action_new()

    @conversation
    async def action_save_source(self) -> None:
        job = self.job
        if job.path is None:
            await self._save_source_as()
            return
        if self.files.exists(job.path) and decode(self.files.read(job.path), job.path) != job.original_text:
            await self._confirm(f"{job.name} has been changed by something else", "Replace it with this text")
        self._save_source(job.path)

    @conversation
    async def action_save_source_as(self) -> None:
        await self._save_source_as()

    async def _save_source_as(self) -> None:
        if not self.job.language:
            raise InputError("There is no source to save.")
        self._save_source(await self._destination("Save the source as", "", self.job.name))

    def _save_source(self, path: str) -> None:
        job = self.job
        self.files.write(path, job.text)
        self.debugger.saved_as(PurePath(path).name, self.files.identify(path), job.text)
        self.text_at_risk = False
        self.debugger.say(f"Saved {path}.", Tone.GOOD)
        with suppress(InputError):
            self.drafts.forget(job)

    # The machine room

    @conversation
    async def action_mount(self) -> None:
        from tui.model.media import inlets

        places = inlets(self.job, self.debugger.machine)
        inlet = places[await self.ask(Choice("Mount a file as", [place.title for place in places]))]
        path = await self.ask(
            FileName(inlet.title, "The file is only read. Its format is told from its contents.", self.files)
        )
        mount = inlet.read(self.files.read(path), path)
        where = "in the reader" if mount.unit == "reader" else f"on {mount.unit} {mount.number}"
        self.debugger.mount(mount, f"{PurePath(path).name} {where}")

    @conversation
    async def action_save_output(self) -> None:
        from tui.model.media import outlets

        if not (outputs := list(outlets(self.job, self.debugger.machine))):
            self.debugger.say("There is nothing to save: no paper, cards, tape, drum or picture.")
            return
        outlet = outputs[await self.ask(Choice("Save", [output.title for output in outputs]))]
        path = await self._destination(outlet.title, outlet.advice, outlet.suggestion)
        try:
            contents = outlet.contents(PurePath(path).suffix.lower())
        except ValueError as error:
            raise InputError(f"{path}: error: {error}") from None
        self._write(path, contents)

    @conversation
    async def action_save_machine(self) -> None:
        contents, explanation = (
            write_machine(self.debugger),
            "Core, registers, every unit, the source and the breakpoints.",
        )
        self._write(await self._destination("Save the whole machine", explanation, self._named(SUFFIX)), contents)

    @conversation
    async def action_save_screenshot(self) -> None:
        picture = self.app.export_screenshot()
        self._write(await self._destination("Save a picture of the screen", "", self._named(".svg")), picture)

    @conversation
    async def leave(self) -> None:
        if self.text_at_risk:
            await self._confirm("Your text is not saved, and no draft of it could be kept", "Quit, and lose it")
        self.app.exit()

    def _named(self, suffix: str) -> str:
        return (PurePath(self.job.name).stem or "machine") + suffix

    async def _destination(self, heading: str, explanation: str, suggestion: str) -> str:
        path = await self.ask(FileName(heading, explanation, self.files, suggestion))
        if self.files.exists(path):
            await self._confirm(f"{path} exists", "Replace it")
        return path

    async def _confirm(self, heading: str, going_on: str) -> None:
        if not await self.ask(Choice(heading, ["Cancel", going_on])):
            raise EscapeError

    def _write(self, path: str, contents: bytes | str) -> None:
        self.files.write(path, contents)
        self.debugger.say(f"Saved {path}.", Tone.GOOD)
