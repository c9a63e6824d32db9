"""What the front ends share: tokens, pyparsing over them, limits, copying with substitution, and the card spelling."""
