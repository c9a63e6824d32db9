"""The panes of the panel, one to a file."""
