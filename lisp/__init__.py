"""calculisp: a Scheme interpreter that hosts a computer algebra system."""

__version__ = "0.1.0"
