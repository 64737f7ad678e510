// The lower half of a ball, touching a disc at the origin. Axisymmetric: x is the radius.
DefineConstant[
  R = 4.7625,     // the ball's radius
  disc = 30,      // the disc's radius
  depth = 6,      // and its thickness
  h = 0.004,      // the element size around the contact
  fine = 0.26,    // the radius out to which that size holds
  growth = 0.12,  // beyond it, the size grows by this much per unit of distance
  order = 1       // 1 for linear elements, 2 for quadratic
];

// The disc. Its face is split, so that only the part near the contact need be paired.
Point(1) = {0, 0, 0};  Point(2) = {fine, 0, 0};  Point(3) = {3*fine, 0, 0};  Point(4) = {disc, 0, 0};
Point(5) = {disc, -depth, 0};  Point(6) = {0, -depth, 0};
Line(1) = {1, 2};  Line(2) = {2, 3};  Line(3) = {3, 4};  Line(4) = {4, 5};  Line(5) = {5, 6};  Line(6) = {6, 1};
Curve Loop(1) = {1:6};  Plane Surface(1) = {1};

// The ball, around point 15.
Point(11) = {0, 0, 0};
Point(12) = {fine, R-Sqrt(R^2-fine^2), 0};
Point(13) = {2*fine, R-Sqrt(R^2-(2*fine)^2), 0};
Point(14) = {R, R, 0};  Point(15) = {0, R, 0};
Circle(11) = {11, 15, 12};  Circle(12) = {12, 15, 13};  Circle(13) = {13, 15, 14};
Line(14) = {14, 15};  Line(15) = {15, 11};
Curve Loop(2) = {11:15};  Plane Surface(2) = {2};

// The fine box reaches down past the peak of the shear stress.
far = disc+depth+R;
Field[1] = Box;
Field[1].XMin = 0;            Field[1].XMax = fine;
Field[1].YMin = -0.42*fine;   Field[1].YMax = 0.04*fine;
Field[1].VIn = h;  Field[1].VOut = h+growth*far;  Field[1].Thickness = far;
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;  Mesh.RecombineAll = 1;
Mesh.LcIntegrationPrecision = 1e-5;  // the default spends seconds on spacing the curves' nodes
Mesh.ElementOrder = order;  Mesh.SecondOrderIncomplete = 1;

Physical Surface("disc") = {1};
Physical Surface("ball") = {2};
Physical Curve("track") = {1, 2};
Physical Curve("ball_face") = {11, 12};
Physical Curve("base") = {5};
Physical Curve("equator") = {14};
