find_package(OpenXR REQUIRED GLOBAL)

trihedra_folder(xr
    SOURCES
        palette/action_form.cpp palette/file_chooser.cpp palette/keypad.cpp palette/layout.cpp palette/palette.cpp
        palette/tabs.cpp palette/wrap.cpp
        air_pen.cpp bindings.cpp controllers.cpp eye_camera.cpp eye_swapchain.cpp gestures.cpp graphics.cpp handling.cpp
        headset.cpp image_chain.cpp openxr.cpp overlay.cpp placement.cpp runtime.cpp session.cpp stylus.cpp wearer.cpp
    PUBLIC trihedra::seat
    PRIVATE trihedra::render fmt::fmt OpenXR::openxr_loader
    PRECOMPILE <Eigen/Geometry> <future> <glm/gtc/quaternion.hpp>)
