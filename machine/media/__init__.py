"""Decks, tapes, drums and film as files. Readers take bytes and a name, and raise an `InputError` that gives both."""
