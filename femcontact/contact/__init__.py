"""Contact: pairing of surfaces, mortar coupling, and the friction solver."""
