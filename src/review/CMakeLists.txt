find_package(Boost 1.74 REQUIRED)
find_package(OpenSSL 3 REQUIRED)
find_library(QRENCODE_LIBRARY qrencode REQUIRED)

include(viewer.cmake)
trihedra_embed_viewer(viewer)

trihedra_folder(review
    GENERATED ${viewer}
    PUBLIC trihedra::interaction nlohmann_json::nlohmann_json
    PRIVATE Boost::headers OpenSSL::SSL ${QRENCODE_LIBRARY} Threads::Threads)
