#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {
namespace {

/// Moves the corners that lie on a straight bore, and leaves the outside alone.
void move_bore(Path& section, double from, double to) {
    const auto moved = [=](const Vec2& point) {
        return std::abs(point.x() - from) < 1e-9 ? Vec2(to, point.y()) : point;
    };
    for (Curve& curve : section) {
        curve = is_closed(curve) ? curve : with_ends(curve, moved(point_at(curve, 0)), moved(point_at(curve, 1)));
    }
}

Bounds2 extent_of(const Regions& regions) {
    Bounds2 extent;
    for (const Profile& region : regions) {
        extent.extend(exact_bounds(region.outer));
    }
    return extent;
}

} // namespace

void Revolution::store(Fields& fields) {
    fields.path("section", section);
    if (fields.has("turn", turn != 360)) {
        fields.size("turn", turn);
    }
    if (fields.has("regions", !holes.empty() || !others.empty())) {
        Regions all = regions();
        fields.regions("regions", "other_regions", all);
        holes = all.front().holes;
        others.assign(all.begin() + 1, all.end());
    }
}

Regions Revolution::regions() const {
    Regions all{{section, holes}};
    all.insert(all.end(), others.begin(), others.end());
    return all;
}

void Revolution::list(DimensionList& dimensions) {
    const Bounds2 extent = extent_of(regions());
    const double inner = extent.min().x() < 1e-9 ? 0 : extent.min().x();
    const double outer = extent.max().x();
    const auto set_diameter = [=, this](double to) { stretch_to({&section}, 1, 0, inner, to / 2 - inner); };
    const auto set_length = [this](double to) { stretch_to({&section}, 1, 1, 0, to); };
    const auto set_bore = [=, this](double to) {
        move_bore(section, inner, to / 2);
        stretch_to({&section}, 1, 0, outer, outer - to / 2);
    };
    dimensions.add("diameter", "Diameter", 2 * outer, set_diameter, {Gauge::Form::diameter});
    dimensions.add("length", "Length", extent.sizes().y(), set_length, {Gauge::Form::span, 2});
    if (inner > 0) {
        dimensions.add("bore", "Bore", 2 * inner, set_bore, {Gauge::Form::bore});
    }
    Dimension& angle = dimensions.add("turn", "Turn", turn, {});
    angle.quantity = Quantity::angle;
    angle.is_listed = turn != 360;
}

void Revolution::facet(Faceter& faceter) const {
    for (const Profile& other : others) {
        Revolution{other.outer, turn}.facet(faceter);
    }
    const bool clockwise = signed_area(flatten(section)) < 0;
    for (const Curve& curve : section) {
        const std::vector<Vec2> points = flatten(curve);
        std::vector<Polyline3> rings;
        for (const Vec2& point : points) {
            Polyline3& ring = rings.emplace_back();
            for (int i = 0; i <= Faceter::pieces_per_turn; ++i) {
                const double angle = radians(turn) * i / Faceter::pieces_per_turn;
                ring.emplace_back(point.x() * std::cos(angle), point.x() * std::sin(angle), point.y());
            }
        }
        faceter.sheet(rings, clockwise);
        if (points.front().x() > 1e-9 && !is_closed(curve)) {
            faceter.edge(rings.front());
        }
    }
}

Bounds Revolution::bounds() const {
    const Bounds2 extent = extent_of(regions());
    return between(exact_bounds(Circle{Vec2::Zero(), extent.max().x()}), extent.min().y(), extent.max().y());
}

std::vector<CrossSection> Revolution::sections() const {
    Frame upright;
    upright.axes << Vec3::UnitX(), Vec3::UnitZ(), -Vec3::UnitY();
    return {{.regions = {{{Circle{Vec2::Zero(), bounds().max().x()}}}}, .only_places = true}, {upright, regions()}};
}

Reshaped Revolution::with_section(std::size_t index, const Regions& solved) const {
    if (index > 0) {
        return {Revolution{solved.front().outer, turn, solved.front().holes, {solved.begin() + 1, solved.end()}}};
    }
    const Vec2 centre = exact_bounds(solved.front().outer).center();
    return {*this, {{centre.x(), centre.y(), 0}}};
}

} // namespace trihedra
