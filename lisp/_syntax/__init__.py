"""Text to data and back: the reader and the printer."""
