"""Exact linear algebra: sparse systems, and dense matrices with symbolic entries."""
