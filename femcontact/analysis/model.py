"""A case on its mesh, checked and ready to solve."""

import numpy as np

from femcontact.analysis.path import LoadPath
from femcontact.case.model import Case
from femcontact.contact.interface import Interface
from femcontact.errors import blame
from femcontact.fem.constraints import Constraints
from femcontact.fem.loads import Loads
from femcontact.fem.probes import Location, locate
from femcontact.fem.rigid import FreeMotions
from femcontact.fem.solid import Solid
from femcontact.mesh.mesh import Mesh


class Model:
    def __init__(self, case: Case, mesh: Mesh) -> None:
        self.case, self.path = case, LoadPath.of(case)
        self.solid = Solid(case, mesh)
        self.constraints = Constraints(case, self.solid, self.path.load_factors)
        self.loads = Loads.of(case, self.solid)
        self.free = FreeMotions(self.solid, self.constraints)
        self.interface = Interface(case, self.solid, self.constraints)
        self.probes: dict[str, Location] = {}
        for name, probe in case.probes.items():
            with blame(f"probes.{name}.at"):
                self.probes[name] = locate(self.solid, self.solid.names.index(probe.body), np.array(probe.at))
