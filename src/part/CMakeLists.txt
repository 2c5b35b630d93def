trihedra_folder(part HOT PUBLIC trihedra::sketch)
