find_package(ZLIB REQUIRED)

# Open CASCADE 7.8 renamed its STEP library.
if(TARGET TKDESTEP)
    set(step_libraries TKDESTEP)
else()
    set(step_libraries TKSTEP TKSTEPBase)
endif()

trihedra_folder(exchange PUBLIC trihedra::modeling PRIVATE open_cascade TKXSBase ${step_libraries} ZLIB::ZLIB)
