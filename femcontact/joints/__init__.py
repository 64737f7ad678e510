"""Built-in joints: each takes dimensions and loads, and returns a Case."""

from femcontact.joints._chain_plate import chain_plate
from femcontact.joints._cylinder_on_flat import cylinder_on_flat

__all__ = ["chain_plate", "cylinder_on_flat"]
