"""Decks, tapes, drums and film as files. Readers take bytes and a name, and raise an `InputError` that gives both."""

DECK_FORMATS = {
    "cbn": "column-binary cards (CBN)",
    "binary": "SIMH binary cards",
    "bcd": "BCD cards",
    "text": "text cards",
}
TAPE_FORMATS = {"simh": "SIMH tape", "p7b": "P7B tape", "text": "text, a line to a BCD record"}
DRUM_FORMATS = {"simh": "SIMH drum", "sim704": "Sim704 drum"}
