"""The mesh, its outline, and where meshes come from."""
