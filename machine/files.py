"""Reading and writing the user's files. Every failure is an `InputError` that names the file."""

import os
import stat
import sys
from pathlib import Path

from machine.text import InputError, decode

STANDARD_STREAM = "-"
LARGEST_FILE = 256 * 2**20  # A full reel of tape is under 6 MB.


def display_name(path: str | os.PathLike[str]) -> str:
    """What messages call a file."""
    return "<stdin>" if str(path) == STANDARD_STREAM else str(path)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The contents of a file, or of standard input for `-`."""
    try:
        if str(path) == STANDARD_STREAM:
            data = sys.stdin.buffer.read(LARGEST_FILE + 1) if sys.stdin else b""
        else:
            with Path(path).open("rb") as file:
                data = file.read(LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        raise _failure(display_name(path), "read", error) from None
    if len(data) > LARGEST_FILE:
        raise InputError(f"{display_name(path)}: error: the file is over the limit of {LARGEST_FILE // 2**20} MB")
    return data


def read_text(path: str | os.PathLike[str]) -> str:
    return decode(read_bytes(path), display_name(path))


def write_atomically(path: str | os.PathLike[str], data: bytes | str) -> None:
    """Replace a file whole, or leave it as it was. Text is written as UTF-8."""
    contents = data.encode(errors="replace") if isinstance(data, str) else data
    try:
        if _is_stream(Path(path)):
            with Path(path).open("ab") as stream:
                stream.write(contents)
        else:
            _replace(Path(os.path.realpath(path)), contents)
    except BrokenPipeError:
        raise
    except (OSError, ValueError) as error:
        raise _failure(path, "write", error) from None


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse now a path that `write_atomically` would refuse after a long run."""
    target = Path(os.path.realpath(path))
    if target.is_dir():
        cause = "it is a folder"
    elif _is_stream(Path(path)):
        return
    elif not target.parent.is_dir():
        cause = f"there is no folder {Path(path).parent}"
    elif not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(target, os.W_OK)):
        cause = "permission denied"
    else:
        return
    raise InputError(f"{path}: error: cannot write the file: {cause}")


def _is_stream(path: Path) -> bool:
    """A pipe or a device is written to, never replaced. So is `/dev/stdout`, even when it leads to a file."""
    return (path.exists() and not path.is_file()) or path.parent == Path("/dev") or path.parent == Path("/dev/fd")


def _replace(target: Path, contents: bytes) -> None:
    if target.exists():
        target.open("ab").close()  # Renaming would otherwise get round a read-only file.
    draft = target.with_name(f".ial704-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            file.write(contents)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _failure(name: object, verb: str, error: Exception) -> InputError:
    cause = getattr(error, "strerror", None) or str(error)
    return InputError(f"{name}: error: cannot {verb} the file: {cause[:1].lower()}{cause[1:]}")
