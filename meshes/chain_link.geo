// A quarter of a roller chain's inner plate, with a pressed-in bush and a loose pin.
// The hole is at the origin; y = 0 and x = -pitch/2 are planes of symmetry.
DefineConstant[
  W = 44.5,      // the plate's width
  pitch = 100,   // between its two holes
  end = 30,      // from the hole's centre to the plate's end
  hole = 11.35,  // the hole's radius, and the bush's outer one
  bore = 8.15,   // the bush's inner radius
  pin = 7.9,     // the pin's radius
  h = 0.25,      // the element size at the contacts
  order = 1      // 1 for linear elements, 2 for quadratic
];

// The pin is drawn off centre, touching the bore on the side that it pulls.
play = bore-pin;
Point(1) = {0, 0, 0};
Point(2) = {play, 0, 0, 4*h};

// Four half circles of two arcs: 10 is the pin, 20 and 30 bound the bush, 40 is the hole.
radius[] = {pin, bore, hole, hole};  size[] = {h, 0.9*h, h, 0.8*h};
centre[] = {2, 1, 1, 1};             centre_x[] = {play, 0, 0, 0};
For i In {0:3}
  first = 10*(i+1);
  Point(first) = {centre_x[i]+radius[i], 0, 0, size[i]};
  Point(first+1) = {centre_x[i], radius[i], 0, size[i]};
  Point(first+2) = {centre_x[i]-radius[i], 0, 0, size[i]};
  Circle(first) = {first, centre[i], first+1};
  Circle(first+1) = {first+1, centre[i], first+2};
EndFor

// The pin.
Line(12) = {12, 2};  Line(13) = {2, 10};
Curve Loop(1) = {10:13};  Plane Surface(1) = {1};

// The bush.
Line(22) = {20, 30};  Line(23) = {32, 22};
Curve Loop(2) = {22, 30, 31, 23, -21, -20};  Plane Surface(2) = {2};

// The plate.
Point(50) = {end, 0, 0, 6*h};  Point(51) = {end, W/2, 0, 8*h};  Point(52) = {0, W/2, 0, 4*h};
Point(53) = {-pitch/2, W/2, 0, 12*h};  Point(54) = {-pitch/2, 0, 0, 12*h};
Line(50) = {40, 50};  Line(51) = {50, 51};  Line(52) = {51, 52};
Line(53) = {52, 53};  Line(54) = {53, 54};  Line(55) = {54, 42};
Curve Loop(3) = {50:55, -41, -40};  Plane Surface(3) = {3};

Mesh.RecombineAll = 1;
Mesh.ElementOrder = order;  Mesh.SecondOrderIncomplete = 1;

Physical Surface("pin") = {1};
Physical Surface("bush") = {2};
Physical Surface("plate") = {3};
Physical Curve("pin_face") = {10};
Physical Curve("bush_bore") = {20};
Physical Curve("bush_face") = {30, 31};
Physical Curve("hole") = {40, 41};
Physical Curve("centre_line") = {12, 13, 22, 23, 50, 55};
Physical Curve("middle") = {54};
Physical Curve("pin_axis") = {12, 13};
