// A bar of two materials. Once a file has physical groups, Gmsh saves only what is in them.
SetFactory("OpenCASCADE");
Box(1) = {-0.5, 0, 0, 0.5, 1, 0.5};
Box(2) = {0, 0, 0, 0.5, 1, 0.5};
Coherence; // joins the boxes where they touch

Physical Volume("left", 1) = {1};
Physical Volume("right", 2) = {2};
Physical Surface("ends", 3) = {Surface In BoundingBox{-0.6, -1, -1, -0.4, 2, 2}, Surface In BoundingBox{0.4, -1, -1, 0.6, 2, 2}};

Mesh.MeshSizeMin = 0.5;
Mesh.SubdivisionAlgorithm = 2;
