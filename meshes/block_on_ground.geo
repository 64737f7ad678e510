// The left half of an 80 x 40 block on the ground; x = 40 is the plane of symmetry.
DefineConstant[
  n = 32,    // elements along each side
  order = 1  // 1 for linear elements, 2 for quadratic
];

Point(1) = {0, 0, 0};  Point(2) = {40, 0, 0};  Point(3) = {40, 40, 0};  Point(4) = {0, 40, 0};
Line(1) = {1, 2};  Line(2) = {2, 3};  Line(3) = {3, 4};  Line(4) = {4, 1};
Curve Loop(1) = {1:4};  Plane Surface(1) = {1};
Transfinite Curve{1:4} = n+1;

// The case holds all of the ground, so one element is enough.
Point(11) = {-5, -5, 0};  Point(12) = {45, -5, 0};  Point(13) = {45, 0, 0};  Point(14) = {-5, 0, 0};
Line(11) = {11, 12};  Line(12) = {12, 13};  Line(13) = {13, 14};  Line(14) = {14, 11};
Curve Loop(2) = {11:14};  Plane Surface(2) = {2};
Transfinite Curve{11:14} = 2;

Transfinite Surface{1, 2};  Recombine Surface{1, 2};
Mesh.ElementOrder = order;  Mesh.SecondOrderIncomplete = 1;

Physical Surface("block") = {1};
Physical Surface("ground") = {2};
Physical Curve("sole") = {1};
Physical Curve("floor") = {13};
Physical Curve("middle") = {2};
Physical Curve("top") = {3};
Physical Curve("side") = {4};
