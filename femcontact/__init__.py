"""Finite-element contact with friction, for fretting fatigue."""
