find_package(SQLite3 REQUIRED)
find_package(ZLIB REQUIRED)

trihedra_folder(document
    SOURCES database.cpp design.cpp document.cpp document_file.cpp expression.cpp log.cpp log_format.cpp
            packed_rows.cpp
    PUBLIC trihedra::strokes
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json SQLite::SQLite3 ZLIB::ZLIB
    PRECOMPILE <Eigen/Geometry> <fmt/format.h>)
