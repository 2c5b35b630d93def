find_package(Qt6 REQUIRED COMPONENTS Widgets)

trihedra_folder(desktop
    SOURCES argument_dialog.cpp desktop.cpp file_errands.cpp main_window.cpp navigator.cpp pen_probe.cpp
            recovery_bar.cpp side_panel.cpp theme.cpp viewport.cpp
    PUBLIC trihedra::seat
    PRIVATE trihedra::render Qt6::Widgets
    PRECOMPILE <Eigen/Geometry> <future> <QApplication> <QMainWindow>)
target_compile_definitions(trihedra_desktop PRIVATE QT_NO_KEYWORDS)
