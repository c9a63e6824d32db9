"""Example programs and lessons."""
