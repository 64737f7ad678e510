"""Finite elements: from bodies, supports and loads to their compliance and stress."""
