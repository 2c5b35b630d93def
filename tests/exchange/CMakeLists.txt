# Debian's pkg-config file for lib3mf asks for libraries that its package does not bring.
find_library(LIB3MF_LIBRARY 3MF REQUIRED)
find_path(LIB3MF_INCLUDE_DIR Model/COM/NMR_DLLInterfaces.h PATH_SUFFIXES lib3mf REQUIRED)

trihedra_tests(exchange
    SOURCES history_test.cpp import_test.cpp mesh_export_test.cpp readers.cpp solids.cpp step_test.cpp
    LIBRARIES trihedra::exchange nlohmann_json::nlohmann_json ${LIB3MF_LIBRARY}
              TKernel TKMath TKBRep TKTopAlgo TKPrim TKBO)
target_include_directories(exchange_tests SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR} ${LIB3MF_INCLUDE_DIR})
target_compile_definitions(exchange_tests PRIVATE GLTF_VALIDATOR="${CMAKE_CURRENT_SOURCE_DIR}/validator/validate.js")
