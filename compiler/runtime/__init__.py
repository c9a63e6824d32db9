"""The run-time library, which is SAP text, and the linker that picks from it what a program needs."""

from compiler.runtime.linker import link

__all__ = ["link"]
