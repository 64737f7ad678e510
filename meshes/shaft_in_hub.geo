// A shaft in a hub of the same length. Axisymmetric: x is the radius, and y = 0 is the plane of symmetry.
DefineConstant[
  bore = 0,    // the shaft's inner radius; 0 for a solid shaft
  fit = 8,     // the radius of the fit
  rim = 16,    // the hub's outer radius
  length = 4,  // half the length
  h = 0.25,    // the radial element size in the shaft; the hub's is half of it
  order = 1    // 1 for linear elements, 2 for quadratic
];

// The shaft.
Point(1) = {bore, 0, 0};  Point(2) = {fit, 0, 0};  Point(3) = {fit, length, 0};  Point(4) = {bore, length, 0};
Line(1) = {1, 2};  Line(2) = {2, 3};  Line(3) = {3, 4};  Line(4) = {4, 1};
Curve Loop(1) = {1:4};  Plane Surface(1) = {1};

// The hub is drawn just touching it; the case adds the interference.
Point(11) = {fit, 0, 0};  Point(12) = {rim, 0, 0};  Point(13) = {rim, length, 0};  Point(14) = {fit, length, 0};
Line(11) = {11, 12};  Line(12) = {12, 13};  Line(13) = {13, 14};  Line(14) = {14, 11};
Curve Loop(2) = {11:14};  Plane Surface(2) = {2};

// Two grids, with 5 elements against 8 along the fit.
Transfinite Curve{1, 3} = Round((fit-bore)/h) + 1;      Transfinite Curve{2, 4} = 6;
Transfinite Curve{11, 13} = Round(2*(rim-fit)/h) + 1;   Transfinite Curve{12, 14} = 9;
Transfinite Surface{1, 2};  Recombine Surface{1, 2};
Mesh.ElementOrder = order;  Mesh.SecondOrderIncomplete = 1;

Physical Surface("shaft") = {1};
Physical Surface("hub") = {2};
Physical Curve("seat") = {2};
Physical Curve("hub_bore") = {14};
Physical Curve("middle") = {1, 11};
Physical Curve("shaft_end") = {3};
