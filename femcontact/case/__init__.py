"""The typed model of a case, and its TOML form."""
