// A box of 2 by 1 by 2: hexahedra and prisms below, with tetrahedra and pyramids on the hexahedra.
Point(1) = {0, 0, 0, 0.6}; Point(2) = {0, 1, 0, 0.6}; Line(1) = {1, 2};
left[] = Extrude {1, 0, 0} { Curve{1}; Layers{2}; Recombine; };
right[] = Extrude {1, 0, 0} { Curve{left[0]}; };
hexahedra[] = Extrude {0, 0, 1} { Surface{left[1]}; Layers{2}; Recombine; };
prisms[] = Extrude {0, 0, 1} { Surface{right[1]}; Layers{2}; Recombine; };
upper[] = Extrude {0, 0, 1} { Surface{hexahedra[0], prisms[0]}; };
Physical Volume("lower half", 5) = {hexahedra[1], prisms[1]};
Physical Volume("všechno", 70000) = Volume{:};
Physical Surface("floor", 5) = {left[1], -right[1]};
Physical Curve(3) = {1};
Physical Point("corner", 8) = {2};
