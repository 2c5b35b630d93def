#include "sketch/sketch.hpp"

#include <charconv>

namespace trihedra {
namespace {

constexpr std::array<std::string_view, 4> part_suffixes{"", ".from", ".to", ".centre"};
constexpr std::array<std::string_view, 18> relation_names{
    "along", "parallel", "perpendicular", "tangent", "equal",    "regular", "concentric", "aligned", "centred",
    "flush", "even",     "distance",      "radius",  "diameter", "length",  "angle",      "extent",  "place"};

} // namespace

std::string Entity::text() const {
    return curve.text() + std::string(part_suffixes.at(static_cast<std::size_t>(part)));
}

std::optional<Entity> parse_entity(std::string_view text) {
    int number = 0;
    if (text.size() > 1) {
        std::from_chars(text.data() + 1, text.data() + text.size(), number);
    }
    for (std::size_t part = 0; part < part_suffixes.size() && number > 0; ++part) {
        if (const Entity entity{{text[0] == 'p' ? -number : number}, static_cast<Entity::Part>(part)};
            entity.text() == text) {
            return entity;
        }
    }
    return std::nullopt;
}

std::string_view name_of(Relation relation) {
    return relation_names.at(static_cast<std::size_t>(relation));
}

std::optional<Relation> find_relation(std::string_view name) {
    const auto* found = std::ranges::find(relation_names, name);
    return found == relation_names.end() ? std::nullopt
                                         : std::optional(static_cast<Relation>(found - relation_names.begin()));
}

bool Constraint::uses(CurveId curve) const {
    return std::ranges::count(of, curve, &Entity::curve) + std::ranges::count(to, curve, &Entity::curve) > 0;
}

bool Constraint::uses_fixed_curves() const {
    const auto is_fixed = [](const Entity& entity) { return entity.curve.is_fixed(); };
    return std::ranges::any_of(of, is_fixed) || std::ranges::any_of(to, is_fixed);
}

const Curve* Sketch::find(CurveId id) const {
    for (const Chain& chain : chains) {
        if (const auto found = std::ranges::find(chain.curves, id, &SketchCurve::id); found != chain.curves.end()) {
            return &found->curve;
        }
    }
    const auto found = std::ranges::find(fixed, id, &FixedCurve::id);
    return found == fixed.end() ? nullptr : &found->now;
}

const Constraint* Sketch::find(std::string_view name) const {
    const auto found = std::ranges::find(constraints, name, &Constraint::name);
    return found == constraints.end() ? nullptr : &*found;
}

Path path_of(const Chain& chain) {
    Path path;
    std::ranges::transform(chain.curves, std::back_inserter(path), &SketchCurve::curve);
    return path;
}

std::vector<Profile> regions_of(std::span<const Chain> chains) {
    std::vector<Profile> regions;
    for (const Chain& chain : chains) {
        if (chain.use == Chain::Use::outline) {
            regions.push_back({path_of(chain)});
        } else if (chain.use == Chain::Use::hole) {
            regions.back().holes.push_back(path_of(chain));
        }
    }
    return regions;
}

bool are_made_alike(const std::vector<Profile>& one, const std::vector<Profile>& other) {
    const auto alike = [](const Path& a, const Path& b) {
        return std::ranges::equal(a, b, {}, &Curve::index, &Curve::index);
    };
    return std::ranges::equal(one, other, [&](const Profile& a, const Profile& b) {
        return alike(a.outer, b.outer) && std::ranges::equal(a.holes, b.holes, alike);
    });
}

void take_curves(std::vector<Chain>& chains, const std::vector<Profile>& regions, const Vec2& origin) {
    auto chain = chains.begin();
    const auto take = [&](const Path& path) {
        const Path placed = moved(path, origin);
        for (std::size_t i = 0; i < placed.size(); ++i) {
            chain->curves[i].curve = placed[i];
        }
        ++chain;
    };
    for (const Profile& region : regions) {
        take(region.outer);
        std::ranges::for_each(region.holes, take);
    }
}

const Circle* circle_of(const Curve& curve) {
    const auto* arc = std::get_if<Arc>(&curve);
    return arc ? &arc->circle : std::get_if<Circle>(&curve);
}

Vec2 place_of(const Curve& curve, Entity::Part part) {
    if (part == Entity::Part::from || part == Entity::Part::to) {
        return point_at(curve, part == Entity::Part::from ? 0 : 1);
    }
    if (const Circle* circle = circle_of(curve)) {
        return circle->centre;
    }
    return is_closed(curve) ? exact_bounds(curve).center() : Vec2((point_at(curve, 0) + point_at(curve, 1)) / 2);
}

} // namespace trihedra
