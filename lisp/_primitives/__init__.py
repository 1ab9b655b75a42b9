"""Procedures written in Python. Every module below here is found by the name index."""
