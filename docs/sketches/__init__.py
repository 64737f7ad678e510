"""The dimensioned sketches in joints.md. `python -m docs.sketches` draws them into docs/images."""
