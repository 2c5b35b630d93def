# trihedra_precompile(STYLE OPTIMISATION [header...])
#
# One precompiled header serves all the targets that are compiled in a style, since it is valid only for its own flags.
function(trihedra_precompile style optimisation)
    set(target precompiled_${style})
    set(headers <algorithm> <array> <filesystem> <functional> <future> <map> <memory> <numbers> <numeric> <optional>
        <set> <span> <string> <variant> <vector> <Eigen/Geometry> <fmt/format.h> <tl/expected.hpp> ${ARGN})
    file(CONFIGURE OUTPUT ${target}.cxx CONTENT "")
    add_library(${target} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${target}.cxx)
    target_link_libraries(${target} PUBLIC Eigen3::Eigen fmt::fmt glm::glm nlohmann_json::nlohmann_json tl::expected)
    target_compile_options(${target} PUBLIC $<$<CONFIG:Release>:${optimisation}>)
    target_precompile_headers(${target} PRIVATE ${headers})
    # No two builds of the header are equal, so ccache goes by this description of it.
    file(CONFIGURE OUTPUT CMakeFiles/${target}.dir/cmake_pch.hxx.gch.sum
        CONTENT "${headers} ${Eigen3_VERSION} ${fmt_VERSION} ${glm_VERSION} ${nlohmann_json_VERSION} ${Catch2_VERSION}")
endfunction()

function(trihedra_compile_as target style)
    target_link_libraries(${target} PRIVATE precompiled_${style})
    target_precompile_headers(${target} REUSE_FROM precompiled_${style})
endfunction()

trihedra_precompile(hot -O2)
trihedra_precompile(plain -O1 <glm/gtc/quaternion.hpp> <nlohmann/json.hpp>)
