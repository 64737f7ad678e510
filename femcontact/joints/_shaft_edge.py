"""One warning about a press fit's edge, in place of the general ones that ask for a mesh which Kt forbids."""

from collections.abc import Sequence

from femcontact.analysis.solution import Solution
from femcontact.case.model import Case
from femcontact.joints._shaft_seat import FIT, Seat
from femcontact.joints.assessment import Assessment

NEAR = 4  # elements from the edge: a doubt further off, as at a scar's end, keeps its own warning


def about_edge(case: Case, solution: Solution, cracks: Assessment) -> Assessment:
    seat, peaks = Seat.of(case, solution), solution.contacts[FIT]
    if not seat.suits_kt:
        return Assessment()
    element = seat.element_at(0)

    def at_edge(warnings: Sequence[str], words: str, y: float) -> list[str]:
        return [each for each in warnings if words in each] if abs(y - seat.edge) <= NEAR * element else []

    general, mesh = solution.warnings, f"of contact '{FIT}' depends on the mesh"
    doubts = {
        "σx,max": at_edge(general, f"σx,max {mesh}", peaks.sigma_x_max_at[1]),
        "σeq,a": at_edge(general, f"σeq,a {mesh}", peaks.sigma_eq_a_max_at[1]),
    }
    start, growth = [], []
    if site := solution.initiation.get(FIT):
        start = at_edge(general, "too coarse for the critical distance", site.at[1])
        mouth = seat.edge - float(cracks.findings["seat_crack_at"].value or 0)
        growth = at_edge(cracks.warnings, "crack 'seat': the stress is steep at its mouth", mouth)
        doubts |= {"a crack's start": start, "a short crack's K": growth}
    unfitted = at_edge(general, "cannot support a fit of H and λ", seat.edge)

    text = f"the contact's sharp edge keeps the {element:.3g} mm elements on which Kt is defined"
    if uncertain := [name for name, found in doubts.items() if found]:
        text += f", and these depend on that size: {'; '.join(uncertain)}"
    if unfitted:
        text += ". The elements are too coarse to fit its singularity"
    if start or growth:
        size = min(case.parameters["critical_distance"], case.parameters["initial_crack"]) / 2
        text += f". To check `crack_life` alone, run again with `mesh.parameters.h` = {size:.3g}"
    replaced = [each for found in (*doubts.values(), unfitted) for each in found]
    return Assessment(warnings=[text] if replaced else [], replaces=replaced)
