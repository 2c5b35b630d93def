find_package(ZLIB REQUIRED)

trihedra_folder(manufacturing PUBLIC trihedra::exchange PRIVATE open_cascade Threads::Threads TKHLR TKMesh ZLIB::ZLIB)
