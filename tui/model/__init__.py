"""What the panel knows and does, with no widgets: the program, the machine and its history."""
