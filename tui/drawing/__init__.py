"""Colours, and the means of drawing with characters."""
