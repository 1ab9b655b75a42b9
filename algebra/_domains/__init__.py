"""Coefficient domains: the rings and fields that polynomials are built over."""
