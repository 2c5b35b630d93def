find_package(Qt6 REQUIRED COMPONENTS Widgets)

trihedra_folder(desktop
    SOURCES argument_dialog.cpp desktop.cpp feature_tree.cpp file_errands.cpp icons.cpp key_panel.cpp main_window.cpp
            menus.cpp navigator.cpp page_view.cpp pen_probe.cpp recovery_bar.cpp side_panel.cpp status_line.cpp
            steady_camera.cpp theme.cpp view_cube.cpp viewport.cpp
    PUBLIC trihedra::seat
    PRIVATE trihedra::render Qt6::Widgets
    PRECOMPILE <Eigen/Geometry> <future> <glm/gtc/quaternion.hpp> <QApplication> <QBoxLayout> <QLabel> <QMainWindow>)
target_compile_definitions(trihedra_desktop PRIVATE QT_NO_KEYWORDS)
# Nothing here is hot, and its libraries' templates are slow to optimise.
target_compile_options(trihedra_desktop PRIVATE -O1)
