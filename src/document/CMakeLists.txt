find_package(SQLite3 REQUIRED)

trihedra_folder(document
    SOURCES database.cpp design.cpp document.cpp document_file.cpp expression.cpp log_format.cpp
    PUBLIC trihedra::strokes
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json SQLite::SQLite3
    PRECOMPILE <Eigen/Geometry> <fmt/format.h>)
