"""Sparse polynomials in any number of variables, and their arithmetic."""
