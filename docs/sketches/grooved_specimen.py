import numpy as np

from docs.sketches.sheet import CONTACT, LOAD, Sheet
from docs.sketches.view import BRASS, STEEL, View, arc, mirrored, polar
from femcontact import joints


def draw() -> Sheet:
    case = joints.grooved_specimen()
    sheet, overhang = Sheet(case, 122), case.mesh.parameters["overhang"]
    given = sheet.given
    radius, angle, height, top = given.radius, given.angle, given.height, given.pad_height
    centre, middle = polar(radius, 90 - angle), overhang - given.pad_length / 2
    end = 2 * centre[0] + 2 * height
    bar = [(middle, 0), *arc(centre, radius, 270 - angle, 270 + angle), (end, 0), (end, -height), (middle, -height)]
    pad = [(middle, 0), (overhang, 0), (overhang, top), (middle, top)]

    view = View(sheet, (103, 87), 1.9)
    for outline, fill in ((bar, STEEL), (pad, BRASS)):
        view.part(outline, fill)
        view.part(mirrored(outline, x=middle), None)
    view.centre_line((middle, top), (middle, -height))
    view.name("specimen", (12, -5))
    view.name("pad", (-5.5, 5))
    view.contact([(middle, 0), (0, 0)])
    view.supports([(middle, y) for y in (-7.5, -2.5, 2.5, 7.5)], (-1, 0))
    view.note("held in $y$", (middle, -height), (-6, -4))
    tails = view.pressure((middle, top), (overhang, top), (0, -6), 6)
    sheet.parameter(tails + np.array([12.5, -3]), "pad_pressure", (1, 0), LOAD)
    tails = view.pressure((middle, -height), (overhang, -height), (0, 6), 6)
    sheet.text(tails + np.array([12.5, 3]), "the same force", (1, 0), LOAD)
    tip = view.force((end, 0), (10, 0), pushes=False)
    view.force((end, -height / 4), (5, 0), pushes=False)
    view.force((end, -3 * height / 4), (-5, 0))
    view.force((end, -height), (-10, 0))
    sheet.parameter(tip + np.array([-10, 1]), "bending_stress", (1, 1), LOAD)
    sheet.text(view.paper((end + 1, -height / 2)), "reversing", (1, 0), LOAD)
    left, back = 2 * middle - end, 2 * middle - overhang
    view.vertical("height", (left, 0), (left, -height), left - 3.5)
    view.vertical("pad_height", (back, 0), (back, top), back - 7)
    view.horizontal("pad_length", (back, top), (overhang, top), top + 5.5)
    view.callout((1.2, 0), 5, "A", 40)

    edge = View(sheet, (88, 30), 22, centre=(1.1, 0.05))
    edge.window(130, 44, "A: the groove, before the edge yields")
    edge.part(bar, STEEL)
    edge.part(pad, BRASS)
    edge.contact([(middle, 0), (0, 0)])
    edge.note('contact "pad"', (-1.2, 0), (0, 7), CONTACT)
    edge.horizontal("overhang", (0, 0), (overhang, 0), 0.72)
    edge.radius("radius", centre, radius, 292, 17)
    edge.angle("angle", (2 * centre[0], 0), 0, angle, 16, angle / 2)
    edge.vertical("critical_depth", (-0.4, 0), (-0.4, -given.critical_depth), -0.6, "after")
    edge.note("root", centre - (0, radius), (0, -4))
    edge.origin(x=9, y=9)
    return sheet
