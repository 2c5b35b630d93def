#include "part/facets.hpp"

#include "support/catch.hpp"

using namespace trihedra;

TEST_CASE("the bounds of a feature's facets are found without them") {
    const Shape shape = GENERATE(Shape(Box{30, 20, 10}), Shape(Cylinder{30, 20, 10}), Shape(Cone{30, 5, 10}),
                                 Shape(Extrusion{{Profile{{Ellipse{{5, 7}, 20, 8, 0.4}}}}, 15}));
    const Feature feature{.shape = shape,
                          .frame = {{1, 2, 3}, Eigen::AngleAxisd(0.7, Vec3(1, 2, 2) / 3).toRotationMatrix()}};
    const Bounds bounds = facet_bounds(feature, {});
    CHECK_FALSE(bounds.isEmpty());
    const Bounds faceted = facet(feature, {}).bounds;
    const double sag = std::holds_alternative<Cone>(shape) ? 15 * (1 - std::cos(pi / 48)) : 1e-9;
    CHECK((bounds.min() - faceted.min()).cwiseAbs().maxCoeff() <= sag);
    CHECK((bounds.max() - faceted.max()).cwiseAbs().maxCoeff() <= sag);
}
