find_package(Boost 1.74 REQUIRED)
find_package(OpenSSL 3 REQUIRED)
find_library(QRENCODE_LIBRARY qrencode REQUIRED)

include(viewer.cmake)
trihedra_embed_viewer(viewer)

set(boost_sources net/listener.cpp net/reactor.cpp net/stream.cpp net/web_socket.cpp)

trihedra_folder(review
    SOURCES ${boost_sources} net/certificate.cpp ${viewer}
            access.cpp clerk.cpp client.cpp comments.cpp comments_pane.cpp edition.cpp guest.cpp history.cpp host.cpp
            hub.cpp hub_outbox.cpp link.cpp marks.cpp panes.cpp part_wire.cpp pins.cpp qr_code.cpp referee.cpp
            replica.cpp report.cpp room.cpp secrets.cpp session.cpp share_pane.cpp site.cpp state_wire.cpp wire.cpp
    PUBLIC trihedra::seat nlohmann_json::nlohmann_json
    PRIVATE Boost::headers OpenSSL::SSL ${QRENCODE_LIBRARY} fmt::fmt Threads::Threads
    PRECOMPILE <Eigen/Geometry> <fmt/format.h> <future> <nlohmann/json.hpp>)
set_source_files_properties(${boost_sources} ${viewer} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
