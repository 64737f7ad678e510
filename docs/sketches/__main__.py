from importlib import import_module
from pathlib import Path

from femcontact import joints

for name in joints.__all__:
    import_module(f"docs.sketches.{name}").draw().save(Path(__file__).parents[1] / "images" / f"sketch_{name}.png")
