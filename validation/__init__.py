"""Comparisons with closed forms and published results. docs/validation.md has the methods and the figures."""
