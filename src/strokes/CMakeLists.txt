find_package(pugixml REQUIRED)

trihedra_folder(strokes
    SOURCES conic.cpp connections.cpp corners.cpp curve_fit.cpp fit_stroke.cpp flexible_curve.cpp
        inkml.cpp inkml_context.cpp inkml_elements.cpp inkml_format.cpp inkml_trace.cpp json_file.cpp
        measure.cpp merge.cpp misfit.cpp refit.cpp relation_solver.cpp relations.cpp same_edge.cpp scribble.cpp
        segmentation.cpp sides.cpp sketch_file.cpp spline_fit.cpp stroke.cpp tidy.cpp trace.cpp
    PUBLIC trihedra::part
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml
    PRECOMPILE <Eigen/Geometry>)
