// A quarter of a solid ring, in curved hexahedra. Gmsh fills it with tetrahedra, and cuts each in four.
SetFactory("OpenCASCADE");
DefineConstant[size = 0.3];

Torus(1) = {0, 0, 0, 1, 0.45, Pi / 2};

Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
Mesh.OptimizeThreshold = 0.5; // a sliver would fold once its faces are curved
Mesh.SubdivisionAlgorithm = 2;
Mesh.ElementOrder = 2;
