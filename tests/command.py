"""Runs the `ial704` command: in this process where that will do, since it is much quicker."""

import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest.mock import patch

from ial704.cli import execute

PROCESS = [sys.executable, "-m", "ial704"]


class Done(NamedTuple):
    status: int
    data: bytes
    stderr: str

    @property
    def stdout(self):
        return self.data.decode()

    @property
    def json(self):
        return json.loads(self.data)


def ial704(*arguments, stdin=b""):
    stdout, stderr = io.TextIOWrapper(io.BytesIO(), encoding="utf-8"), io.StringIO()
    given = io.TextIOWrapper(io.BytesIO(stdin.encode() if isinstance(stdin, str) else stdin))
    with redirect_stdout(stdout), redirect_stderr(stderr), patch.object(sys, "stdin", given):
        status = execute([str(argument) for argument in arguments])
    return Done(status, stdout.buffer.getvalue(), stderr.getvalue())
