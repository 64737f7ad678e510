"""Which keys of a case need, or rule out, which others."""

from typing import TYPE_CHECKING

from femcontact.errors import InputError

if TYPE_CHECKING:
    from femcontact.case.model import Case

BENDING_LOADS = ("moment", "transverse", "torque")


def check_complete(case: "Case") -> None:
    if not case.bodies:
        raise InputError("there is none; add bodies.GROUP.material", "bodies")
    if case.parameters and case.joint is None:
        raise InputError("these belong to a `joint`; a geometry's go in `mesh.parameters`", "parameters")
    if not case.steps and not case.cycle:
        raise InputError("nothing to solve; add [[steps]] or [[cycle]]", "steps")


def check_thickness(case: "Case") -> None:
    for name, body in case.bodies.items():
        if case.analysis == "axisymmetric" and body.thickness != 1:
            raise InputError("an axisymmetric body is a whole ring; remove this key", f"bodies.{name}.thickness")


def check_bending(case: "Case") -> None:
    keys = [f"loads.{name}.{load._kinds[0]}" for name, load in case.loads.items() if load._kinds[0] in BENDING_LOADS]
    if case.analysis != "axisymmetric":
        if keys:
            raise InputError(
                f'needs analysis = "axisymmetric", not "{case.analysis}"; '
                "bend a plane model with a `pressure` that has a `gradient`",
                keys[0],
            )
        keys += [f"supports.{name}.z" for name, support in case.supports.items() if support.z is not None]
        keys += [f"probes.{name}.theta" for name, probe in case.probes.items() if probe.theta]
        keys += ["solver.harmonics"] if case.solver.harmonics else []
        if keys:
            raise InputError("a plane model has no axis to go around; remove this key", keys[0])
    elif sideways := [name for name, load in case.loads.items() if load.centre or (load.gravity and load.gravity[0])]:
        raise InputError(
            "an axisymmetric model spins about its axis, and gravity acts along it", f"loads.{sideways[0]}"
        )
    for body in case.bodies.values():
        if keys and case.materials[body.material].hardening:
            raise InputError(
                f"a plastic material cannot be combined with `{keys[0]}`, since Fourier harmonics need elastic "
                "bodies; remove this key, or that load",
                f"materials.{body.material}.hardening",
            )
    _check_rotation(case)


def _check_rotation(case: "Case") -> None:
    for table, steps in (("steps", case.steps), ("cycle", case.cycle)):
        for number, step in enumerate(steps, 1):
            key = f"{table}[{number}].rotating"
            if step.rotating and (table == "steps" or len(steps) > 1):
                raise InputError("one revolution is the whole cycle; make this the only [[cycle]]", key)
            if step.rotating and all(load.moment is None and load.transverse is None for load in case.loads.values()):
                raise InputError("nothing rotates; add a `moment` or a `transverse` load", key)


def check_wear(case: "Case") -> None:
    fitted = [name for name, contact in case.contacts.items() if contact.profile and contact.profile.fit]
    if len(fitted) > 1:
        raise InputError(f"contact '{fitted[0]}' is fitted already; keep one", f"contacts.{fitted[1]}.profile.fit")
    for name in fitted:
        law, profile = case.contacts[name].wear, case.contacts[name].profile
        if not case.wear:
            raise InputError(
                "needs the cycles that wore this profile; add `wear.cycles`", f"contacts.{name}.profile.fit"
            )
        if profile and law and (law.surface or law.counterface) and not getattr(law, profile.on):
            raise InputError(
                "the fitted profile is on this side, so it must wear", f"contacts.{name}.wear.{profile.on}"
            )
    if not case.wear:
        return
    if not case.cycle or (len(case.cycle) == 1 and not case.cycle[0].rotating):
        raise InputError(
            "wear needs a cycle; add two or more [[cycle]] turning points, or a rotating one", "wear.cycles"
        )
    if not fitted and not any(contact.wear for contact in case.contacts.values()):
        name = next(iter(case.contacts), "NAME")
        raise InputError(f"nothing wears; give a coefficient, such as contacts.{name}.wear.surface = 1e-8", "wear")
