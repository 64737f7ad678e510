"""Steps and cycles on a model, and the plain data that they give."""
