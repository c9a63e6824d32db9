"""The SHARE Assembly Program."""
