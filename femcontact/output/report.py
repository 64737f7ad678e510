"""`report.html`: one page that needs no other file."""

import base64
import inspect
import io
import warnings
from functools import partial
from importlib.metadata import version
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from matplotlib.figure import Figure

from femcontact.errors import place
from femcontact.fem.materials import von_mises
from femcontact.joints import joint
from femcontact.output.charts import draw_charts, profile_charts
from femcontact.output.curves import draw_curves
from femcontact.output.record import Record
from femcontact.output.stress_plot import draw_stress
from femcontact.output.style import figure_style


def write_report(record: Record, case_text: str, file: Path) -> None:
    case, states = record.case, record.solution.states
    curves, stress = {}, None
    if states:
        curves = {name: _image(draw_curves(Figure(), record, name)) for name in case.contacts}
        worst = max(states, key=lambda name: von_mises(states[name].stress).max())
        stress = _image(draw_stress(Figure(), record, worst))

    pages = Environment(
        loader=PackageLoader("femcontact.output", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    pages.filters |= {
        "number": number,
        "place": place,
        "vector": partial(_vector, scale=_force_scale(record)),
    }
    page = pages.get_template("report.html.jinja").render(
        record=record,
        case=case,
        solution=record.solution,
        units=record.units,
        curves=curves,
        profiles={
            name: _image(draw_charts(Figure(), profile_charts(record, name))) for name in record.solution.profiles
        },
        charts=_image(draw_charts(Figure(), record.assessment.charts)) if record.assessment.charts else None,
        assumed=joint.assumed(case),
        can_yield=any(state.plastic_strain.any() for state in states.values()),
        stress=stress,
        about_joint=inspect.getdoc(joint.find(case.joint)) if case.joint else "",
        parameters=list(joint.describe(case)) if case.joint else [],
        case_text=case_text,
        version=version("femcontact"),
    )
    file.write_text(page, encoding="utf-8")


def number(value: float) -> str:
    return f"{value:.0f}" if 1e4 <= abs(value) < 1e7 else f"{value + 0.0:.4g}"


def _vector(force: list[float], scale: float) -> str:
    """Components that are only rounding, on the scale of the run's forces, read as zero."""
    return ", ".join(number(0 if abs(part) < 1e-11 * scale else part) for part in force)


def _force_scale(record: Record) -> float:
    """The largest stress, acting over the size of the model."""
    stress = max((abs(state.stress).max() for state in record.solution.states.values()), default=0)
    return float(stress * record.solution.mesh.size)


def _image(figure: Figure) -> str:
    stream = io.BytesIO()
    with figure_style(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the font lacks
        figure.savefig(stream, format="png", dpi=150, bbox_inches="tight")
    return "data:image/png;base64," + base64.b64encode(stream.getvalue()).decode()
