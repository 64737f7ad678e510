import numpy as np

from docs.sketches.sheet import CONTACT, DIMENSION, INK, LOAD, Sheet
from docs.sketches.view import BRASS, GREY, STEEL, View, arc, mirrored, polar
from femcontact import joints


def _section(view: View, bushed: bool, mirror: bool = False) -> None:
    given = view.sheet.given
    middle, end, top, pin = -given.pitch / 2, given.end_distance, given.width / 2, given.pin_diameter / 2
    hole, bore = (given.bush_diameter / 2, given.bush_bore / 2) if bushed else (pin, pin)
    parts = [([(middle, 0), *arc((0, 0), hole, 180, 0), (end, 0), (end, top), (middle, top)], STEEL)]
    parts += [([*arc((0, 0), hole, 0, 180), *arc((0, 0), bore, 180, 0)], BRASS)] * bushed
    parts += [(arc((bore - pin, 0), pin, 0, 180), GREY)]
    for outline, fill in parts:
        view.part(outline, fill)
        for planes in ({"y": 0}, {"x": middle}, {"x": middle, "y": 0})[: 3 if mirror else 1]:
            view.part(mirrored(outline, **planes), None)
    view.contact(arc((0, 0), hole, 0, 180))


def draw() -> Sheet:
    sheet = Sheet(joints.chain_plate(), 138)
    given = sheet.given
    middle, end, top = -given.pitch / 2, given.end_distance, given.width / 2
    pin, bore, hole = given.pin_diameter / 2, given.bush_bore / 2, given.bush_diameter / 2

    view = View(sheet, (115, 106), 0.8)
    _section(view, bushed=True, mirror=True)
    view.centre_line((2 * middle - end - 3, 0), (end + 3, 0))
    view.centre_line((middle, -top - 3), (middle, top + 3))
    view.name("plate", (-30, 12))
    view.supports([(middle, y) for y in (7, 17)], (-1, 0))
    view.supports([(x, 0) for x in (-42, -30, -18, 26)], (0, -1))
    view.horizontal("pitch", (2 * middle, 0), (0, 0), top + 9)
    view.horizontal("end_distance", (0, 0), (end, top), top + 9)
    view.vertical("width", (2 * middle - end, top), (2 * middle - end, -top), 2 * middle - end - 6)
    view.force((2 * middle, 0), (-17, 0), pushes=False)
    view.force((0, 0), (17, 0), pushes=False)
    sheet.parameter(view.paper((19.5, 10)), "max_force", (0, 1), LOAD)
    sheet.parameter(view.paper((19.5, 5.5)), "min_force", (0, 1), LOAD)
    face, back = end + 14, end + 14 + given.thickness
    view.part([(face, -top), (back, -top), (back, top), (face, top)], STEEL)
    view.horizontal("thickness", (face, top), (back, top), top + 9, "after")

    inner = View(sheet, (47, 45), 2.1, centre=(0, -1.5))
    inner.window(80, 70, 'plate = "inner"')
    _section(inner, bushed=True)
    inner.contact(arc((0, 0), bore, 0, 180))
    inner.name("pin", (-3.5, 3))
    inner.name("bush", polar(9.8, 90))
    inner.note('contact "fit"', polar(hole, 125), (-3, 7), CONTACT)
    inner.note('contact "pin"', polar(bore, 55), (6, 13), CONTACT)
    inner.horizontal("pin_diameter", (bore - 2 * pin, 0), (bore, 0), -3.5)
    inner.horizontal("bush_bore", (-bore, 0), (bore, 0), -13.9)
    inner.horizontal("bush_diameter", (-hole, 0), (hole, 0), -16.9)
    inner.origin(x=10, y=10)

    outer = View(sheet, (133, 45), 2.1, centre=(0, -1.5))
    outer.window(80, 70, 'plate = "outer"')
    _section(outer, bushed=False)
    loaded = given.pin_load_radius * pin
    outer.line(arc((0, 0), loaded, 0, 180), LOAD, dashes=(4, 2))
    for point in polar(loaded, np.linspace(20, 160, 5)):
        outer.force(point, (4, 0), pushes=False)
    outer.note('contact "fit"', polar(pin, 130), (-6, 8), CONTACT)
    outer.horizontal("pin_diameter", (-pin, 0), (pin, 0), -11)
    outer.horizontal("$r$", (-loaded, 0), (0, 0), -3.5)
    sheet.parameter(outer.paper((-11, -15.5)), "pin_load_radius", (1, 0))
    sheet.text(outer.paper((-10.5, -15.5)), "$r$ =", (-1, 0), DIMENSION)
    sheet.text(outer.paper((1.1, -15.5)), "× the pin's radius", (1, 0), DIMENSION)
    sheet.arrow(outer.paper(arc((0, 0), 12, 0, 45)), INK)
    sheet.text(outer.paper(polar(12, 25)), "angle", (1, 0))
    outer.origin(x=5, y=5)
    return sheet
