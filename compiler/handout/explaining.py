"""An instruction's explanation, with its card's own symbols in it."""

from assembler import Word
from assembler.card import Card
from machine.instructions import Instruction, decode
from machine.words import address_of, decrement_of, tag_of

INDEX_REGISTERS = {1: "A", 2: "B", 4: "C"}


def instruction_of(word: Word, card: Card) -> Instruction | None:
    """None for data, even if it could be read as an instruction."""
    readings = decode(word.value, extended=True), decode(word.value)
    return next((row for row in readings if row and row.mnemonic == card.operation), None)


def explain(instruction: Instruction, word: Word, card: Card) -> str:
    address, _, decrement = [*card.field.split(","), "", ""][:3]
    tag = tag_of(word.value)
    index = "index " + " or ".join(name for bit, name in INDEX_REGISTERS.items() if tag & bit) if tag else "zero"
    if instruction.mnemonic == "TRA" and tag and address.isdigit():
        return f"Return: go to {address} past the TSX that set {index}"
    place = _in_words(address, word)
    return instruction.explanation.format(
        Y=f"({place} − {index})" if tag and instruction.indexed else place,
        X=index,
        D="a number stored here earlier" if decrement == "**" else decrement or decrement_of(word.value),
        N=address_of(word.value - instruction.code),
    )


def _in_words(address: str, word: Word) -> str:
    if address == "**":
        return "an address stored here earlier"
    return f"{address_of(word.value):05o}" if address.startswith("*") else address or "0"
