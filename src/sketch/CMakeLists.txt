trihedra_folder(sketch HOT PUBLIC trihedra::geometry)
