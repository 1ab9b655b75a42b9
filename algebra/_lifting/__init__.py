"""Hensel lifting: from a factorization of an image back to one of the polynomial itself."""
