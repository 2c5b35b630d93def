find_package(Qt6 REQUIRED COMPONENTS Widgets)

trihedra_folder(desktop PUBLIC trihedra::interaction PRIVATE trihedra::render Qt6::Widgets)
target_compile_definitions(trihedra_desktop PRIVATE QT_NO_KEYWORDS)
