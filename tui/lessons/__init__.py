"""Lessons inside the panel. What they say, and how they are judged, is in `programs.lessons`."""
