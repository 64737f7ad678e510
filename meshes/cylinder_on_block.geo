// A cylindrical pad, touching a block at the origin.
DefineConstant[
  R = 50,        // the pad's radius
  pad = 20,      // its half-width
  height = 20,   // and its height
  block = 40,    // the block's half-width and depth
  h = 0.005,     // the element size along the contact
  fine = 0.56,   // the half-width over which that size holds
  growth = 0.2,  // beyond it, the size grows by this much per unit of distance
  order = 1      // 1 for linear elements, 2 for quadratic
];

// The block. Its face is split, so that only the part near the contact need be paired.
Point(1) = {-block, 0, 0};  Point(2) = {-1.5*fine, 0, 0};  Point(3) = {1.5*fine, 0, 0};  Point(4) = {block, 0, 0};
Point(5) = {block, -block, 0};  Point(6) = {-block, -block, 0};
Line(1) = {1, 2};  Line(2) = {2, 3};  Line(3) = {3, 4};  Line(4) = {4, 5};  Line(5) = {5, 6};  Line(6) = {6, 1};
Curve Loop(1) = {1:6};  Plane Surface(1) = {1};

// The pad, around point 20. Its middle arc reaches past the block's middle line, so every node there faces it.
x[] = {-pad, -1.6*fine, 1.6*fine, pad};
For i In {0:3}
  Point(11+i) = {x[i], R-Sqrt(R^2-x[i]^2), 0};
EndFor
Point(15) = {pad, height, 0};  Point(16) = {-pad, height, 0};  Point(20) = {0, R, 0};
Circle(11) = {11, 20, 12};  Circle(12) = {12, 20, 13};  Circle(13) = {13, 20, 14};
Line(14) = {14, 15};  Line(15) = {15, 16};  Line(16) = {16, 11};
Curve Loop(2) = {11:16};  Plane Surface(2) = {2};

// Three layers of fine elements in each body.
far = 2*block+pad+height;
Field[1] = Box;
Field[1].XMin = -fine;  Field[1].XMax = fine;
Field[1].YMin = -3*h;   Field[1].YMax = 3*h;
Field[1].VIn = h;  Field[1].VOut = h+growth*far;  Field[1].Thickness = far;
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;  Mesh.RecombineAll = 1;
Mesh.LcIntegrationPrecision = 1e-5;  // the default spends seconds on spacing the curves' nodes
Mesh.ElementOrder = order;  Mesh.SecondOrderIncomplete = 1;

Physical Surface("block") = {1};
Physical Surface("pad") = {2};
Physical Curve("flat") = {2};
Physical Curve("pad_face") = {12};
Physical Curve("pad_back") = {15};
Physical Curve("base") = {5};
Physical Curve("left") = {6};
Physical Curve("right") = {4};
