foreach(name default moulded)
    set(file ${PROJECT_SOURCE_DIR}/assets/rules/${name}.json)
    file(READ ${file} ${name}_rules)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endforeach()
configure_file(built_in_rules.cpp.in built_in_rules.cpp @ONLY)

trihedra_folder(recognition HOT
    GENERATED ${CMAKE_CURRENT_BINARY_DIR}/built_in_rules.cpp
    PUBLIC trihedra::part trihedra::strokes)
