"""The `ial704` command: finds the subcommand, and turns every way of ending into an exit status."""

import gc
import io
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import NoReturn

import click

from assembler.diagnostics import SourceError
from ial704.status import Status
from machine.text import InputError

COMMANDS = Path(__file__).with_name("commands")


class LazyGroup(click.Group):
    """Each module of `ial704.commands` is a subcommand, and is imported only when it is wanted."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.stem for module in COMMANDS.glob("[a-z]*.py"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if not cmd_name.isalpha() or cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"ial704.commands.{cmd_name}").command
        command.name = cmd_name
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:  # Click would make it status 1, which is that of a bad input.
            return Status.CLOSED_PIPE

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args == ["help"] and not ctx.resilient_parsing:
            click.echo(ctx.get_help())
            ctx.exit()
        args = [args[1], "--help"] if args[0] == "help" and args[1:] else args
        name, known = args[0], self.list_commands(ctx)
        if name not in known and not name.startswith("-") and not ctx.resilient_parsing:
            from assembler.diagnostics import suggest

            advice = suggest(name, known) or f"to run a program, give `ial704 run {name}`"
            ctx.fail(f"There is no command `{name}`: {advice}")
        return super().resolve_command(ctx, args)


@click.group(
    cls=LazyGroup,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog="Try `ial704 run tpk`, then `ial704 panel tpk` or `ial704 lesson`.",
)
@click.version_option(package_name="ial704", prog_name="ial704")
def cli() -> None:
    """Compile IAL (ALGOL 58), the ACM proposal and CPL for the IBM 704, and run them on an emulated one."""


def main() -> NoReturn:
    # Compiling builds large trees and frees little, so frequent collections would only cost time.
    gc.set_threshold(200_000, 20, 20)
    _prepare_streams()
    status = execute(sys.argv[1:])
    _discard_unwritable_output()
    gc.freeze()  # Spares the interpreter a last collection on its way out.
    sys.exit(status)


def execute(arguments: list[str]) -> int:
    """Carry out one command line, and give its exit status."""
    try:
        try:
            return cli.main(arguments, prog_name="ial704", standalone_mode=False) or Status.DONE
        finally:
            sys.stdout.flush()
    except SystemExit as leaving:
        return int(leaving.code or 0)  # Click leaves by itself after completing a word for the shell.
    except click.ClickException as error:
        error.show()
        return error.exit_code
    except (SourceError, InputError) as error:
        return _report(Status.BAD_INPUT, str(error))
    except (click.Abort, KeyboardInterrupt):
        return _report(Status.INTERRUPTED, "ial704: interrupted")
    except BrokenPipeError:
        return Status.CLOSED_PIPE
    except OSError as error:
        return _report(Status.BAD_INPUT, f"{error.filename or 'ial704'}: error: {error.strerror or error}")
    except MemoryError:
        return _report(Status.BAD_INPUT, "ial704: error: this computer has run out of memory")
    except Exception as error:
        if os.environ.get("IAL704_DEBUG"):
            raise
        advice = "This is a fault in ial704, not in your input. Set IAL704_DEBUG=1 to see where it is."
        return _report(Status.INTERNAL_ERROR, f"ial704: internal error: {error!r}\n{advice}")


def _report(status: Status, message: str) -> Status:
    try:
        print(message, file=sys.stderr)
    except OSError:
        return status  # There is nowhere left to complain to.
    return status


def _prepare_streams() -> None:
    """Output that is not for a terminal is UTF-8 in any locale, and a closed stream swallows what it is given."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")


def _discard_unwritable_output() -> None:
    """Python would try once more at exit, and complain."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
