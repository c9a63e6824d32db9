"""The console of the 704, in a terminal."""
