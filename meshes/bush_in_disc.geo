// A bush in a disc, as whole rings. The two sides of the fit have different facets.
DefineConstant[
  bore = 8.15,  // the bush's inner radius
  fit = 11.35,  // the radius of the fit
  rim = 22.25,  // the disc's outer radius
  inner = 23,   // corner nodes on a quarter of the bush
  outer = 31,   // and on a quarter of the disc
  order = 1     // 1 for linear elements, 2 for quadratic
];

Point(1) = {0, 0, 0};

// Four circles of four arcs: 10 and 20 bound the bush, 30 and 40 the disc.
radius[] = {bore, fit, fit, rim};  nodes[] = {inner, inner, outer, outer};
For circle In {0:3}
  first = 10*(circle+1);
  For i In {0:3}
    Point(first+i) = {radius[circle]*Cos(i*Pi/2), radius[circle]*Sin(i*Pi/2), 0};
  EndFor
  For i In {0:3}
    Circle(first+i) = {first+i, 1, first+(i+1)%4};
  EndFor
  Transfinite Curve{first:first+3} = nodes[circle];
EndFor

// Spokes on the axes cut each ring into four grids. The disc's layers thicken five times outwards.
layers[] = {Ceil((inner-1)/2.75), Ceil((outer-1)/1.5)};  thickening[] = {1, 5};
For ring In {0:1}
  first = 10+20*ring;  spoke = 100+first;
  For i In {0:3}
    Line(spoke+i) = {first+i, first+10+i};
  EndFor
  Transfinite Curve{spoke:spoke+3} = layers[ring]+1 Using Progression thickening[ring]^(1/layers[ring]);
  For i In {0:3}
    Curve Loop(first+i) = {spoke+i, first+10+i, -(spoke+(i+1)%4), -(first+i)};
    Plane Surface(first+i) = {first+i};
  EndFor
EndFor
Transfinite Surface{:};  Recombine Surface{:};
Mesh.ElementOrder = order;  Mesh.SecondOrderIncomplete = 1;

Physical Surface("bush") = {10:13};
Physical Surface("disc") = {30:33};
Physical Curve("bush_face") = {20:23};
Physical Curve("hole") = {30:33};
Physical Curve("x_axis") = {130, 132};  // the disc's spokes only
Physical Curve("y_axis") = {131, 133};
