find_package(OpenCASCADE REQUIRED)
find_package(ZLIB REQUIRED)
# For its polygon tessellator alone, which needs no OpenGL context.
find_library(GLU_LIBRARY GLU REQUIRED)

# Open CASCADE 7.8 renamed its STEP library.
if(TARGET TKDESTEP)
    set(step_libraries TKDESTEP)
else()
    set(step_libraries TKSTEP TKSTEPBase)
endif()

trihedra_folder(modeling
    SOURCES blend.cpp body.cpp boolean.cpp channel.cpp child.cpp closed_mesh.cpp copies.cpp face_mesh.cpp fill.cpp
            follow.cpp glb.cpp grow.cpp heal.cpp islands.cpp kernel.cpp kernel_server.cpp packing.cpp rebuilder.cpp
            remote_builder.cpp stamp.cpp step.cpp step_text.cpp stl.cpp survey.cpp tessellate.cpp three_mf.cpp tools.cpp
            wires.cpp zip.cpp
    PUBLIC trihedra::part
    PRIVATE fmt::fmt Threads::Threads TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKBO
            TKShHealing TKFillet TKOffset TKMesh TKXSBase ${step_libraries} ${GLU_LIBRARY} ZLIB::ZLIB
    PRECOMPILE <Eigen/Geometry> <BRep_Tool.hxx> <TopExp_Explorer.hxx> <TopoDS.hxx>)
target_include_directories(trihedra_modeling SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(trihedra_modeling PRIVATE nlohmann_json::nlohmann_json)
