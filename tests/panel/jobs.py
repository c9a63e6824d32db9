"""The programs that the panel's tests load. None depends on what a compiler makes."""

from pathlib import Path

from assembler import assemble
from assembler.source import Source
from machine.cards import from_text
from tui.model.building import linked
from tui.model.job import Job, Mount
from tui.model.pace import FLAT_OUT
from tui.model.readings import Reading
from tui.model.variables import Variable

SAMPLES = Path(__file__).with_name("samples")
CARDS = ["THE QUICK BROWN FOX (1958)", "X = 3.14 * R**2, $704"]

SQUARES_IAL = """\
comment The sum of five squares;
integer (i, sum, square); array (square[1:5]);
for i := 1(1)5;
begin
    square[i] := i × i;
    sum := sum + square[i]
end
"""
# Each card after its source line, and a star where a statement begins.
SQUARES_SAP = """\
          ORG 100
          REM FOR I = 1(1)5
3* START  CLA ONE
3         STO I
          REM SQUARE(I) = I*I
5* LOOP   LXA I,1
5         LDQ I
5         MPY I
5         STQ SQUARE+5,1
          REM SUM = SUM + SQUARE(I)
6*        CLA SUM
6         ADD SQUARE+5,1
6         STO SUM
          REM FOR I = 1(1)5
3*        CLA I
3         ADD ONE
3         STO I
3         SUB SIX
3         TNZ LOOP
7*        TSX .STOP,4
          REM THE LIBRARY
   .STOP  SLF
   .HALT  HTR .HALT
   ONE    DEC 1
   SIX    DEC 6
   I      BSS 1
   SUM    BSS 1
   SQUARE BSS 5
          END START
"""


def sap(*cards, name="test.sap"):
    """From cards such as "CLA X" and "X: DEC 5", which load from 100, or 144 in octal."""
    fields = [card.rpartition(": ") for card in ("ORG 100", *cards, "END 100")]
    return Job(name, "".join(f"{label:6} {rest}\n" for label, _, rest in fields), "sap")


def room():
    cards = Mount("reader", [from_text(card) for card in CARDS])
    return Job("room.sap", (SAMPLES / "room.sap").read_text(), "sap", mounts=(cards,))


def counter():
    """It never stops."""
    return sap("LOOP: CLA COUNT", "ADD ONE", "STO COUNT", "TRA LOOP", "ONE: DEC 1", "COUNT: DEC 0")


def squares():
    """A compiled program, from a fixed listing."""
    rows = SQUARES_SAP.splitlines()
    assembly = assemble(Source("squares.sap", "".join(row[3:] + "\n" for row in rows)))
    program, symbols = linked(Job("squares.ial", SQUARES_IAL, "ial"), assembly), assembly.symbols
    marks = {word.location: rows[word.line - 1][:2] for word in assembly.words}
    program.line_of_address = {address: int(mark[0]) for address, mark in marks.items() if mark.strip()}
    program.statement_starts = frozenset(address for address, mark in marks.items() if "*" in mark)
    program.variables = [
        Variable("i", symbols["I"], Reading.INTEGER),
        Variable("sum", symbols["SUM"], Reading.INTEGER),
        Variable("square", symbols["SQUARE"] + 4, Reading.INTEGER, bounds=((1, 5),), strides=(-1,)),
    ]
    return program


def finish(debugger):
    """Let whatever it has begun come to an end."""
    for _ in range(2000):
        if not debugger.running:
            return
        debugger.work(0.01)
    raise AssertionError("it never stopped")


def run(debugger):
    speed = debugger.pace.speed
    debugger.set_speed(FLAT_OUT)
    debugger.toggle_running()
    finish(debugger)
    debugger.set_speed(speed)


def advance(debugger, steps):
    history = debugger.history
    goal = history.now + steps
    while history.now < goal:
        history.advance(goal - history.now)
    debugger.changed()


def word(debugger, symbol):
    return debugger.machine.memory[debugger.program.symbols[symbol]]
