trihedra_folder(seat
    SOURCES controls.cpp dimension_lines.cpp keys.cpp measure.cpp pointer.cpp preferences.cpp pull.cpp seat.cpp seat_pointer.cpp
            seat_scene.cpp tutorial.cpp typed_values.cpp
            making_notes.cpp making_overlay.cpp making_pane.cpp
    PUBLIC trihedra::editor
    PRIVATE trihedra::manufacturing fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
    PRECOMPILE <Eigen/Geometry> <fmt/format.h> <future>)
