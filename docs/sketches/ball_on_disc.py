import numpy as np

from docs.sketches.sheet import CONTACT, DIMENSION, LOAD, Sheet
from docs.sketches.view import BRASS, STEEL, View, arc, mirrored
from femcontact import joints


def draw() -> Sheet:
    case = joints.ball_on_disc()
    sheet, reach = Sheet(case, 126), case.mesh.parameters["a"]
    given = sheet.given
    radius, rim, base = given.ball_diameter / 2, given.disc_diameter / 2, -given.disc_thickness
    hole, depth, half_angle = given.hole_diameter / 2, given.hole_depth, given.point_angle / 2
    point, centre = -depth - hole / np.tan(np.radians(half_angle)), np.sqrt(radius**2 - hole**2)
    disc = [(hole, 0), (rim, 0), (rim, base), (0, base), (0, point), (hole, -depth)]
    ball = [*arc((0, centre), radius, 270, 360), (0, centre)]

    view = View(sheet, (96, 95), 2.4)
    view.part(arc((0, centre), radius), None)
    view.part(mirrored(disc, x=0), None)
    view.part(disc, STEEL)
    view.part(ball, BRASS)
    view.centre_line((0, base - 1.5), (0, 2 * radius + 1))
    view.name("disc", (18, base / 2))
    view.note("ball", (3, 2.8), (9, 0))
    view.supports([(x, base) for x in np.linspace(3, rim - 2, 6)], (0, -1))
    view.line([(0, centre), (radius, centre)], width=2.2)
    view.note("stays level", (0.9 * radius, centre), (7, 4))
    tail = view.force((radius / 3, centre + 0.2), (0, -14))
    sheet.parameter(tail, "peak_pressure", (1, 0), LOAD)
    view.vertical("ball_diameter", (0, 0), (0, 2 * radius), -radius - 4)
    view.vertical("disc_thickness", (-rim, base), (-rim, 0), -rim - 2, "after")
    view.horizontal("disc_diameter", (-rim, base), (rim, base), base - 4.5)
    view.callout((0, 0), 2.5, "A", 315)

    detail = View(sheet, (96, 35), 220, centre=(0, -0.05))
    detail.window(126, 56, "A: the hole, under load, with the gap enlarged")
    x = np.linspace(0, 0.3, 61)
    face = [*zip(x, 0.6 * (x - reach).clip(0) ** 1.5, strict=True), (0.3, 1), (0, 1)]
    for outline, fill in ((disc, STEEL), (face, BRASS)):
        detail.part(outline, fill)
        detail.part(mirrored(outline, x=0), None)
    detail.centre_line((0, -1), (0, 1))
    detail.contact([(hole, 0), (reach, 0)])
    detail.note('contact "ball"', (0.16, 0), (0, 7), CONTACT)
    detail.horizontal("hole_diameter", (-hole, 0), (hole, 0), 0.058, "before")
    detail.vertical("hole_depth", (-hole, 0), (-hole, -depth), -0.12, "after")
    detail.angle("point_angle", (0, point), 270 - half_angle, 270 + half_angle, 10, 310)
    detail.line(arc((hole, -depth), given.edge_distance, -90 - half_angle, 90), DIMENSION)
    detail.radius("edge_distance", (hole, -depth), given.edge_distance, 0, -7)
    detail.origin(x=7, y=7)
    return sheet
