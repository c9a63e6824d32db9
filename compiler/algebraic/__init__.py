"""What IAL and the ACM proposal share: one syntax tree, and its checking and lowering to the IR."""
