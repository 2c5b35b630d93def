trihedra_folder(interaction PUBLIC trihedra::editor PRIVATE trihedra::manufacturing Threads::Threads)
