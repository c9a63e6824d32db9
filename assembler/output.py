"""Gathers assembled words into the blocks that are punched, and keeps the location at which each one loads."""

from assembler.assembly import Block, Form, Part, Transfer, Word
from machine.words import ADDRESS

# UA SAP punches this many words at a time, and takes the location of each such buffer from the counter.
BUFFER_WORDS = {Form.ABSOLUTE: 110, Form.RELOCATABLE: 100, Form.FULL: 96}


class Output:
    """Words load where the counter says, except after LOC or C/T, when they go on loading in sequence."""

    def __init__(self, parts: list[Part]) -> None:
        self.form = Form.ABSOLUTE
        self.tape = 0
        self._transfer_form = self.form  # FUL leaves it as it was.
        self._parts = parts
        self._words: list[Word] = []
        self._location = 0
        self._buffer_words = BUFFER_WORDS[self.form]

    def add(self, value: int, line: int, relocation: int, counter: int) -> None:
        """`counter` is as it stands after this word."""
        self._words.append(Word(self._location, value, line, relocation))
        self._location = (self._location + 1) & ADDRESS
        if len(self._words) == self._buffer_words:
            self.new_card(counter)

    def new_card(self, counter: int) -> None:
        if self._words:
            self._parts.append(Block(self.form, self._words, self.tape))
        self._words = []
        self._location = counter & ADDRESS

    def change_form(self, form: Form, counter: int) -> None:
        self.new_card(counter)
        self.form, self._buffer_words = form, BUFFER_WORDS[form]
        if form is not Form.FULL:
            self._transfer_form = form

    def transfer(self, address: int, counter: int) -> None:
        self.new_card(counter)
        self._parts.append(Transfer(self._transfer_form, address, self.tape))
