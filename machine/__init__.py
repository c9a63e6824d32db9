"""The IBM 704."""
