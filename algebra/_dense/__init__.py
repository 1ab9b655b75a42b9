"""Polynomials in one variable as lists of integers, lowest degree first, with no trailing zero."""
