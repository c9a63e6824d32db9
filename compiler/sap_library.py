"""The run-time library, offered to SAP's LIB: `.SQRT LIB` brings in that routine and whatever it needs."""

from collections.abc import Collection, Sequence

from compiler.runtime.linker import files_for, public_symbols

# A failing routine looks up its caller's line in this table, which the compiler would have made.
NO_LINES = [".LINES PZE", "       MZE"]


class RuntimeLibrary:
    tape = 0

    def names(self) -> Collection[str]:
        return public_symbols().keys()

    def routine(self, name: str, included: Sequence[str]) -> str:
        earlier = files_for(included)
        files = [path for path in files_for([name]) if path not in earlier]
        text = "".join(path.read_text(encoding="ascii") for path in files)
        if public_symbols()[".FAIL"] in files:
            text += "".join(f"{card}\n" for card in NO_LINES)
        return text
