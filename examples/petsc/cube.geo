// The unit cube, in hexahedra of every orientation. Gmsh fills it with tetrahedra, and cuts each in four.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Mesh.MeshSizeMin = 1;
Mesh.SubdivisionAlgorithm = 2;
