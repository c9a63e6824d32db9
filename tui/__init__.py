"""The front panel: the 704's console, a source debugger and the machine room, in a terminal."""
