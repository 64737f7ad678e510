"""Mesh one geometry: `gmsh_worker.py GEO MSH PARAMETERS_AS_JSON`. With no arguments, only see that Gmsh loads.

This runs as a process of its own, because Gmsh takes over Ctrl-C, keeps options from one model to the
next and hangs in forked children.
"""

import json
import sys

LIBRARIES = "libglu1-mesa libgl1 libgomp1 libxcursor1 libxft2 libxinerama1 libxrender1"


def main(geo: str = "", msh: str = "", parameters: str = "{}") -> int:
    try:
        import gmsh
    except OSError as error:
        advice = f"On Debian or Ubuntu: sudo apt-get install {LIBRARIES}"
        print(f"Gmsh lacks system libraries ({error}). {advice}", file=sys.stderr)
        return 1
    if not geo:
        return 0
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.logger.start()
    try:
        for name, value in json.loads(parameters).items():
            gmsh.parser.setNumber(name, [value])
        gmsh.merge(geo)
        if not len(gmsh.model.mesh.getElementTypes(2)):  # the script may have meshed, and refined, itself
            gmsh.model.mesh.generate(2)
        if not len(gmsh.model.mesh.getElementTypes(2)):
            raise ValueError("it has no surface")
        for option, value in {"MshFileVersion": 4.1, "Binary": 1, "SaveAll": 0, "SaveParametric": 0}.items():
            gmsh.option.setNumber(f"Mesh.{option}", value)
        gmsh.write(msh)
    except Exception as error:  # Gmsh raises nothing more specific
        errors = [line.removeprefix("Error: ") for line in gmsh.logger.get() if line.startswith("Error")]
        print(errors[0] if errors else error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
