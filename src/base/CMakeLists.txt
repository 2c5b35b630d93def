trihedra_folder(base PUBLIC tl::expected)
