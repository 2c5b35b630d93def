#include "exchange/glb.hpp"
#include "exchange/stl.hpp"
#include "exchange/three_mf.hpp"
#include "modeling/mesh/tessellate.hpp"

#include "readers.hpp"
#include "solids.hpp"
#include "support/catch.hpp"

#include <set>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// Facets cut the corners of a curved face.
constexpr double faceting = 0.01;

using Corners = std::vector<std::array<float, 3>>;

bool every_edge_returns(const Corners& corners) {
    std::multiset<std::array<Corners::value_type, 2>> forwards;
    std::multiset<std::array<Corners::value_type, 2>> backwards;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const auto& next = corners[i - i % 3 + (i + 1) % 3];
        forwards.insert({corners[i], next});
        backwards.insert({next, corners[i]});
    }
    return forwards == backwards;
}

double enclosed_volume(const Corners& corners) {
    const auto at = [&](std::size_t i) { return Vec3(corners[i][0], corners[i][1], corners[i][2]); };
    double volume = 0;
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        volume += at(i).dot(at(i + 1).cross(at(i + 2))) / 6;
    }
    return volume;
}

} // namespace

TEST_CASE("other programs find each mesh closed and of the right volume") {
    for (const Specimen& specimen : specimens()) {
        INFO(specimen.name);
        const BuiltPart part = tessellate({specimen.shape});

        const StlReport stl = read_with_admesh(to_stl(part));
        CHECK(stl.repairs == 0);
        CHECK(stl.volume == Approx(specimen.volume).epsilon(faceting));

        const ThreeMfReport package = read_with_lib3mf(to_3mf(part, "part").value());
        CHECK(package.warnings == 0);
        CHECK(package.millimetres);
        CHECK(package.manifold_and_oriented);
        CHECK(package.volume == Approx(specimen.volume).epsilon(faceting));

        const GlbReport glb = read_glb(to_glb(part, "part").value());
        CHECK_THAT(glb.problems, Catch::Matchers::Equals(""));
        CHECK(every_edge_returns(glb.corners));
        CHECK(enclosed_volume(glb.corners) * 1e9 == Approx(specimen.volume).epsilon(faceting));
    }
}

TEST_CASE("GLB is in metres with Y up") {
    const Corners corners = read_glb(to_glb(tessellate({box({0, 0, 0}, {500, 250, 125})}), "box").value()).corners;
    CHECK(std::ranges::min(corners) == std::array{0.F, 0.F, -0.25F});
    CHECK(std::ranges::max(corners) == std::array{0.5F, 0.125F, 0.F});
}

TEST_CASE("a name stays text in 3MF and GLB") {
    const BuiltPart part = tessellate({box({0, 0, 0}, {1, 1, 1})});
    const std::string text = R"(Zoë's "<b>" & {0} \n 部品 🔩)";
    CHECK(read_with_lib3mf(to_3mf(part, text + "\n\xff").value()).name == text + " \ufffd");
    const GlbReport glb = read_glb(to_glb(part, text + "\n\xff").value());
    CHECK(glb.problems.empty());
    CHECK(glb.name == text + " \ufffd");
}

TEST_CASE("an empty part makes no mesh file") {
    CHECK(to_3mf({}, "part").error().cause == "there is no solid to export");
    CHECK(to_glb({}, "part").error().cause == "there is no solid to export");
}
