find_package(ZLIB REQUIRED)
# Debian's CMake package for libzip insists on its command-line tools.
find_library(ZIP_LIBRARY zip REQUIRED)

# Open CASCADE 7.8 renamed its STEP library.
if(TARGET TKDESTEP)
    set(step_libraries TKDESTEP)
else()
    set(step_libraries TKSTEP TKSTEPAttr TKSTEPBase)
endif()

trihedra_folder(exchange
    PUBLIC trihedra::modeling
    PRIVATE open_cascade TKXSBase ${step_libraries} ZLIB::ZLIB ${ZIP_LIBRARY})
