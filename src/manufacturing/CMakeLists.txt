find_package(OpenCASCADE REQUIRED)
find_package(ZLIB REQUIRED)

trihedra_folder(manufacturing
    SOURCES analysis.cpp analyst.cpp approaches.cpp audit.cpp bare_lines.cpp canvas.cpp cavity.cpp chamfers.cpp chapters.cpp
            cutting_order.cpp depressions.cpp face_graph.cpp figure.cpp fillets.cpp findings.cpp flags.cpp holes.cpp
            interactions.cpp items.cpp layers.cpp machining_feature.cpp mapping.cpp moulding.cpp outline_measures.cpp
            outline_rules.cpp outlines.cpp protrusions.cpp ray_caster.cpp read_graph.cpp recognise.cpp
            round_features.cpp section.cpp setups.cpp sheet.cpp solids.cpp specification.cpp stock.cpp subgraphs.cpp sweeps.cpp
            turned_curves.cpp turned_features.cpp turned_profile.cpp turned_solid.cpp turned_sweep.cpp view_map.cpp
            volume_classes.cpp walls.cpp
    PUBLIC trihedra::modeling
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json Threads::Threads TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep
            TKGeomAlgo TKTopAlgo TKPrim TKBO TKShHealing TKHLR TKMesh ZLIB::ZLIB
    PRECOMPILE <Eigen/Geometry> <fmt/format.h> <BRep_Tool.hxx> <TopoDS.hxx>)
target_include_directories(trihedra_manufacturing SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
