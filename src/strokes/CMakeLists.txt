trihedra_folder(strokes
    SOURCES conic.cpp corners.cpp curve_fit.cpp fit_stroke.cpp measure.cpp misfit.cpp segmentation.cpp sides.cpp
        spline_fit.cpp tidy.cpp trace.cpp
        json_file.cpp sketch_file.cpp stroke.cpp
    PUBLIC trihedra::part
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json
    PRECOMPILE <Eigen/Geometry>)
