find_package(SQLite3 REQUIRED)
find_package(ZLIB REQUIRED)

trihedra_folder(document PUBLIC trihedra::part trihedra::strokes PRIVATE SQLite::SQLite3 ZLIB::ZLIB)
