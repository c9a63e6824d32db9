"""The exit statuses of the command line."""

from enum import IntEnum


class Status(IntEnum):
    DONE = 0
    BAD_INPUT = 1
    BAD_USAGE = 2
    FAILED = 3
    INTERNAL_ERROR = 70
    INTERRUPTED = 130
    CLOSED_PIPE = 141
    TERMINATED = 143
