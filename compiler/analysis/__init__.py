"""What the optimiser and the code generator can know about a program."""
