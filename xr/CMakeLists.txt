find_package(OpenXR REQUIRED GLOBAL)

trihedra_folder(xr
    SOURCES
        bindings.cpp controllers.cpp eye_camera.cpp eye_swapchain.cpp gestures.cpp graphics.cpp headset.cpp openxr.cpp
        overlay.cpp placement.cpp runtime.cpp session.cpp stylus.cpp wearer.cpp
    PUBLIC trihedra::seat
    PRIVATE trihedra::render OpenXR::openxr_loader)
