#include "editor/presentation/snapshot.hpp"
#include "editor/session/workspace.hpp"
#include "scene/section.hpp"

#include "support/catch.hpp"

using namespace trihedra;

TEST_CASE("a solid that is cut open is closed again by a cap, with its holes left open") {
    Workspace workspace;
    workspace.perform("", Action::box, {{"length", 100.0}, {"width", 80.0}, {"height", 20.0}});
    workspace.perform(
        "", Action::cylinder,
        {{"diameter", 20.0}, {"length", 20.0}, {"at", std::vector{50.0, 40.0, 0.0}}, {"operation", "cut"}});
    workspace.settle();
    const std::shared_ptr<const Mesh> solid = workspace.scene("", 500).solid;
    const double hole = pi * 100;
    const auto [normal, offset, volume, cap] =
        GENERATE_COPY(table<glm::vec3, float, double, double>({{{0, 0, 1}, 5.F, (8000 - hole) * 5, 8000 - hole},
                                                               {{0, -1, 0}, -40.F, (8000 - hole) * 10, 80 * 20},
                                                               {{1, 0, 0}, 25.F, 25 * 80 * 20, 80 * 20},
                                                               {{1, 0, 0}, 200.F, (8000 - hole) * 20, 0}}));
    const Mesh cut = cut_open(*solid, normal, offset, 99);
    double enclosed = 0;
    double cap_area = 0;
    for (std::size_t i = 0; i < cut.triangles.size(); i += 3) {
        const auto corner = [&](std::size_t k) { return to_eigen(cut.vertices[cut.triangles[i + k]].position); };
        const Vec3 area = (corner(1) - corner(0)).cross(corner(2) - corner(0)) / 2;
        enclosed += corner(0).dot(area) / 3;
        cap_area += cut.vertices[cut.triangles[i]].face == 99 ? area.dot(to_eigen(normal)) : 0;
    }
    CHECK(enclosed == Approx(volume).epsilon(1e-3));
    CHECK(cap_area == Approx(cap).epsilon(1e-3));
}
