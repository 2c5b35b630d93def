trihedra_folder(strokes
    SOURCES conic.cpp connections.cpp corners.cpp curve_fit.cpp fit_stroke.cpp flexible_curve.cpp json_file.cpp
        measure.cpp merge.cpp misfit.cpp refit.cpp relation_solver.cpp relations.cpp same_edge.cpp scribble.cpp
        segmentation.cpp sides.cpp sketch_file.cpp spline_fit.cpp stroke.cpp tidy.cpp trace.cpp
    PUBLIC trihedra::part
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json
    PRECOMPILE <Eigen/Geometry>)
