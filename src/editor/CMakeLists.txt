trihedra_folder(editor
    SOURCES actions.cpp changes.cpp describe.cpp direct_entry.cpp editor.cpp ink_display.cpp job_queue.cpp journal.cpp
            keeper.cpp model.cpp own_work.cpp scene_maker.cpp sketcher.cpp snapshot.cpp specify.cpp status.cpp
            units.cpp workspace.cpp workspace_loop.cpp
    PUBLIC trihedra::document trihedra::modeling trihedra::recognition trihedra::scene
    PRIVATE fmt::fmt Threads::Threads
    PRECOMPILE <Eigen/Geometry> <fmt/format.h> <future>)
