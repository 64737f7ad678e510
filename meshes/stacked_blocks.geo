// Two stacked 4 x 2 blocks whose meshes do not match: quadrilaterals below, triangles above.
DefineConstant[
  x0 = 0,      // the left side; the inner radius in an axisymmetric case
  lower = 7,   // about this many elements across the lower block
  upper = 11,  // and across the upper one
  order = 1    // 1 for linear elements, 2 for quadratic
];

// Each block has points of its own, so they share no nodes. One finer corner makes the spacing uneven.
Point(1) = {x0, -2, 0, 4/lower};     Point(2) = {x0+4, -2, 0, 4/lower};
Point(3) = {x0+4, 0, 0, 2/lower};    Point(4) = {x0, 0, 0, 4/lower};
Line(1) = {1, 2};  Line(2) = {2, 3};  Line(3) = {3, 4};  Line(4) = {4, 1};
Curve Loop(1) = {1:4};  Plane Surface(1) = {1};  Recombine Surface{1};

Point(11) = {x0, 0, 0, 4/upper};     Point(12) = {x0+4, 0, 0, 4/upper};
Point(13) = {x0+4, 2, 0, 2/upper};   Point(14) = {x0, 2, 0, 4/upper};
Line(11) = {11, 12};  Line(12) = {12, 13};  Line(13) = {13, 14};  Line(14) = {14, 11};
Curve Loop(2) = {11:14};  Plane Surface(2) = {2};

Mesh.ElementOrder = order;  Mesh.SecondOrderIncomplete = 1;

Physical Surface("lower") = {1};
Physical Surface("upper") = {2};
Physical Curve("lower_face") = {3};
Physical Curve("upper_face") = {11};
Physical Curve("base") = {1};
Physical Curve("lid") = {13};
Physical Curve("left") = {4, 14};
