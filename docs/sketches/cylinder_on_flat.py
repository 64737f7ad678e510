import numpy as np

from docs.sketches.sheet import CONTACT, LOAD, Sheet
from docs.sketches.view import BRASS, STEEL, View, arc
from femcontact import joints


def draw() -> Sheet:
    case = joints.cylinder_on_flat()
    sheet, a, stick = Sheet(case, 92), case.mesh.parameters["a"], case.mesh.parameters["stick"]
    radius = sheet.given.radius
    block, pad = 200 * a, min(0.9 * radius, 100 * a)
    half_angle = np.degrees(np.arcsin(pad / radius))

    view = View(sheet, (62, 57), 0.45)
    view.part([(-block, 0), (block, 0), (block, -block), (-block, -block)], STEEL)
    view.part([*arc((0, radius), radius, 270 - half_angle, 270 + half_angle), (pad, pad), (-pad, pad)], BRASS)
    view.name("flat", (-70, -15))
    view.name("pad", (-27, 36))
    view.supports(np.linspace((-0.9 * block, -block), (0.9 * block, -block), 9), (0, -1), rolls=False)
    view.line([(-pad, pad), (pad, pad)], width=2.2)
    view.note("stays level", (-35, pad), (-8, 5))
    sheet.parameter(view.force((0, pad + 1), (0, -9)), "normal_force", (0, 1), LOAD)
    tip = view.force((pad + 1, pad), (13, 0), pushes=False, reverses=True)
    sheet.parameter(tip, "tangential_force", (1, 0), LOAD)
    view.radius("radius", (0, radius), radius, 225, -6)
    view.horizontal("$400\\,a$", (-block, -block), (block, -block), -block - 19)
    view.vertical("$200\\,a$", (-block, 0), (-block, -block), -block - 13)
    view.origin(x=20)
    view.callout((0, 0), 3, "A", 240)

    detail = View(sheet, (146, 36), 30)
    detail.window(54, 42, "A: under load, with the gap enlarged")
    x = np.linspace(-1, 1, 201)
    detail.part([(-1, 0), (1, 0), (1, -1), (-1, -1)], STEEL)
    detail.part([*zip(x, 0.6 * (abs(x) - a).clip(0) ** 1.5, strict=True), (1, 1), (-1, 1)], BRASS)
    detail.contact([(-a, 0), (a, 0)])
    detail.horizontal("$2a$", (-a, 0), (a, 0), -0.52)
    detail.horizontal("$\\mathrm{stick}$", (-stick * a, 0), (stick * a, 0), -0.26)
    detail.note('contact "pad"', (0.42, 0), (0, 13), CONTACT)
    detail.origin(x=7, y=7)
    return sheet
