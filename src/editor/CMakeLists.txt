trihedra_folder(editor
    PUBLIC trihedra::document trihedra::exchange trihedra::recognition trihedra::scene
    PRIVATE Threads::Threads)
