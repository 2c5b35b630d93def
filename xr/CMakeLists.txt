find_package(OpenXR REQUIRED GLOBAL)

trihedra_folder(xr PUBLIC trihedra::interaction PRIVATE trihedra::render OpenXR::openxr_loader)
