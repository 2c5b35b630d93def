find_package(pugixml REQUIRED)

trihedra_folder(strokes HOT PUBLIC trihedra::geometry PRIVATE pugixml::pugixml)
