import numpy as np

from docs.sketches.crack import crack_detail
from docs.sketches.sheet import CONTACT, LOAD, Sheet
from docs.sketches.view import BRASS, STEEL, View, arc, mirrored
from femcontact import joints


def draw() -> Sheet:
    sheet = Sheet(joints.flat_pad(edge_radius=1, projection_length=3, projection_height=2), 130)
    given = sheet.given
    middle, depth, top = -given.pad_length / 2, given.thickness / 2, given.pad_height
    tip, lip = given.edge_radius, given.projection_height
    side, end = tip - given.projection_length, max(tip, given.pad_length / 20) + 4 * depth
    bar = [(middle, 0), (end, 0), (end, -depth), (middle, -depth)]
    pad = [(middle, 0), *arc((0, tip), tip, 270, 360), (tip, lip), (side, lip), (side, top), (middle, top)]

    view = View(sheet, (108, 98), 2)
    for outline, fill in ((bar, STEEL), (pad, BRASS)):
        view.part(outline, fill)
        for planes in ({"x": middle}, {"y": -depth}, {"x": middle, "y": -depth}):
            view.part(mirrored(outline, **planes), None)
    view.centre_line((middle, top), (middle, -2 * depth - top - 1.5))
    view.centre_line((2 * middle - end - 1.5, -depth), (end, -depth))
    view.name("bar", (12, -2.5))
    view.name("pad", (-6, 6))
    view.contact([(middle, 0), (0, 0)])
    view.supports([(middle, y) for y in (-2.5, 3, 7.5)], (-1, 0))
    view.supports([(x, -depth) for x in np.linspace(-6, end - 3, 5)], (0, -1))
    sheet.parameter(view.pressure((middle, top), (side, top), (0, -6), 5), "pad_pressure", (0, 1), LOAD)
    tips = [view.force((end, y), (9, 0), pushes=False, reverses=True) for y in (-0.5, -2.5, -4.5)]
    sheet.parameter(tips[1], "stress", (1, 0), LOAD)
    left = 2 * middle - end
    view.vertical("thickness", (left, 0), (left, -2 * depth), left - 4)
    view.vertical("pad_height", (2 * middle - tip, 0), (2 * middle - side, top), 2 * middle - 7)
    view.horizontal("pad_length", (2 * middle, -2 * depth), (0, -2 * depth), -2 * depth - top - 4)
    view.callout((-0.3, 0.5), 6, "A", 45)

    edge = View(sheet, (54, 27), 6, centre=(1.4, 1.5))
    edge.window(88, 38, "A: the contact's edge")
    edge.part(bar, STEEL)
    edge.part(pad, BRASS)
    edge.contact([(middle, 0), (0, 0)])
    edge.note('contact "pad"', (-3.6, 0), (0, -5), CONTACT)
    edge.horizontal("projection_length", (side, lip), (tip, lip), 3.9, "after")
    edge.vertical("projection_height", (tip, lip), (tip, 0), 5.6, "before")
    edge.radius("edge_radius", (0, tip), tip, 320, -9)
    edge.origin(x=17, y=7)
    crack_detail(sheet, (138, 27))
    return sheet
