// A bar with a stress-relief groove, under a flat pad that overhangs the groove.
// The contact's edge is at the origin, and the pad's middle is the plane of symmetry.
DefineConstant[
  R = 2,            // the groove's radius
  theta = 40,       // the angle at which it meets the surface, in degrees
  height = 10,      // the bar's height
  arm = 25,         // its length beyond the contact's edge
  pad = 12.5,       // the pad's half-length
  pad_height = 10,  // and its height
  overhang = 1,     // how far it reaches over the groove
  h = 0.01,         // the element size at the contact's edge
  growth = 0.15,    // away from it, the size grows by this much per unit of distance
  order = 1         // 1 for linear elements, 2 for quadratic
];

angle = theta*Pi/180;  width = 2*R*Sin(angle);  depth = R-R*Cos(angle);  left = overhang-pad;

// The bar, with its groove around point 8. Point 9 ends the part of the underside that is below the pad.
Point(1) = {left, 0, 0};  Point(2) = {0, 0, 0};  Point(3) = {width/2, -depth, 0};  Point(4) = {width, 0, 0};
Point(5) = {arm, 0, 0};  Point(6) = {arm, -height, 0};  Point(7) = {left, -height, 0};
Point(8) = {width/2, R-depth, 0};  Point(9) = {overhang, -height, 0};
Line(1) = {1, 2};  Circle(2) = {2, 8, 3};  Circle(3) = {3, 8, 4};  Line(4) = {4, 5};
Line(5) = {5, 6};  Line(6) = {6, 9};  Line(7) = {9, 7};  Line(8) = {7, 1};
Curve Loop(1) = {1:8};  Plane Surface(1) = {1};

// The pad.
Point(11) = {left, 0, 0};  Point(12) = {overhang, 0, 0};
Point(13) = {overhang, pad_height, 0};  Point(14) = {left, pad_height, 0};
Line(11) = {11, 12};  Line(12) = {12, 13};  Line(13) = {13, 14};  Line(14) = {14, 11};
Curve Loop(2) = {11:14};  Plane Surface(2) = {2};

// Fine elements on the last 0.32 of the contact, and at the groove's root.
far = arm+pad;
Field[1] = Box;
Field[1].XMin = -0.32;  Field[1].XMax = 0.02;  Field[1].YMin = 0;  Field[1].YMax = 0;
Field[1].VIn = h;  Field[1].VOut = h+growth*far;  Field[1].Thickness = far;
Field[2] = Distance;  Field[2].PointsList = {3};
Field[3] = Threshold;  Field[3].InField = 2;
Field[3].DistMin = 0;    Field[3].SizeMin = R/30;
Field[3].DistMax = far;  Field[3].SizeMax = R/30+0.2*far;
Field[4] = Min;  Field[4].FieldsList = {1, 3};
Background Field = 4;
Mesh.MeshSizeMax = 1;  Mesh.MeshSizeExtendFromBoundary = 0;  Mesh.RecombineAll = 1;
Mesh.LcIntegrationPrecision = 1e-5;  // the default spends seconds on spacing the curves' nodes
Mesh.ElementOrder = order;  Mesh.SecondOrderIncomplete = 1;

Physical Surface("specimen") = {1};
Physical Surface("pad") = {2};
Physical Curve("land") = {1};
Physical Curve("pad_face") = {11};
Physical Curve("pad_back") = {13};
Physical Curve("middle") = {8, 14};
Physical Curve("end") = {5};
Physical Curve("underside") = {7};
Physical Point("anchor") = {7};
