"""The `calculisp` command: its modes, and how they show values and errors."""
