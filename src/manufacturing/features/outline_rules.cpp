#include "manufacturing/features/outline_rules.hpp"

namespace trihedra::manufacturing {
namespace {

using enum FeatureType;

constexpr double sweep_noise = radians(2);

bool turn_in_steps(const std::vector<SectionWall>& flats, double step) {
    return std::ranges::all_of(flats, [&](const SectionWall& side) {
        return std::abs(std::remainder(angle_between(side.normal, flats.front().normal), step)) < 2 * angle_noise;
    });
}

bool meet(const FaceGraph& graph, const SectionWall& a, const SectionWall& b, Join join) {
    return std::ranges::any_of(a.faces, [&](std::size_t face) {
        return std::ranges::any_of(graph[face].links,
                                   [&](const Link& link) { return link.join == join && holds(b.faces, link.face); });
    });
}

bool is_hexagonal(const Survey& survey, const Section& section) {
    const std::vector<SectionWall>& flats = section.flats;
    if (flats.size() < 2 || !turn_in_steps(flats, pi / 3) || (section.ring && flats.size() != 6)) {
        return false;
    }
    // Walls of a hexagon that are 120° apart have a third between them.
    for (const SectionWall& a : flats) {
        for (const SectionWall& b : flats) {
            if (a.normal.dot(b.normal) < 0 && meet(survey.graph, a, b, Join::concave)) {
                return false;
            }
        }
    }
    return !turn_in_steps(flats, pi) || !is_aligned(survey.stock, flats.front().normal);
}

bool is_obround(const FaceGraph& graph, const Section& section) {
    if (section.rounds.empty() || section.rounds.size() > 2 || section.flats.size() > 2) {
        return false;
    }
    return std::ranges::all_of(section.rounds, [&](const SectionWall& round) {
        return std::abs(round.radius - section.rounds.front().radius) < graph.tolerance &&
               std::ranges::all_of(section.flats, [&](const SectionWall& flat) {
                   const Vec3 offset = graph[round.faces.front()].origin - graph[flat.faces.front()].origin;
                   return parallel(flat.normal, section.flats.front().normal) &&
                          std::abs(offset.dot(flat.normal) - round.radius) < 2 * graph.tolerance;
               });
    });
}

/// The name of an outline that is closed, or was until another feature took some of its walls.
std::string closed_shape(const Survey& survey, const Section& section) {
    const std::size_t count = section.flats.size();
    if (!section.convex || !section.curves.empty()) {
        return "general";
    }
    if (!section.rounds.empty()) {
        return section.sides() == 1 ? "circular" : is_obround(survey.graph, section) ? "obround" : "general";
    }
    if (is_hexagonal(survey, section) || (section.ring && count == 6)) {
        return "hexagonal";
    }
    if (count == 1 ? is_aligned(survey.stock, section.flats.front().normal) : turn_in_steps(section.flats, pi / 2)) {
        return "rectangular";
    }
    return count <= 3 ? "triangular" : "polygonal";
}

Kind closed_kind(const Survey& survey, const Section& section) {
    const std::string shape = closed_shape(survey, section);
    return {section.blind() ? pocket : shape == "triangular" ? triangular_hole : multi_facet_hole, shape};
}

bool is_t_shaped(const FaceGraph& graph, const Section& section) {
    if (section.flats.size() != 6 || section.sides() != 6 || !turn_in_steps(section.flats, pi / 2)) {
        return false;
    }
    // The roof of the chamber is the one side that meets both walls of the neck in outside corners.
    return std::ranges::any_of(section.flats, [&](const SectionWall& roof) {
        const auto count = [&](Join join) {
            return std::ranges::count_if(section.flats,
                                         [&](const SectionWall& side) { return meet(graph, roof, side, join); });
        };
        // The neck lies wholly behind the roof, and the rest of the chamber wholly before it.
        const double level = roof.normal.dot(graph[roof.faces.front()].origin);
        return count(Join::convex) == 2 && count(Join::concave) == 2 &&
               std::ranges::all_of(section.flats, [&](const SectionWall& side) {
                   const Range reach = graph.extent(side.faces, roof.normal);
                   return meet(graph, roof, side, Join::convex) ? reach.high < level + 2 * graph.tolerance
                                                                : reach.low > level - 2 * graph.tolerance;
               });
    });
}

/// Two slanted walls that between them cross the stock, with their corner inside it.
bool is_two_sided_step(const Survey& survey, const Section& section) {
    if (!section.blind() || section.flats.size() != 2 || section.sides() != 2 || !section.curves.empty()) {
        return false;
    }
    const SectionWall& a = section.flats[0];
    const SectionWall& b = section.flats[1];
    if (section.convex) {
        return (section.whole || section.breaks_out) && section.openings.has_opposites();
    }
    if (is_aligned(survey.stock, a.normal) || is_aligned(survey.stock, b.normal) || parallel(a.normal, b.normal)) {
        return false;
    }
    Mat3 planes;
    planes << a.normal.transpose(), b.normal.transpose(), section.axis.transpose();
    const auto level = [&](const Faces& faces) {
        return survey.graph[faces.front()].axis.dot(survey.graph[faces.front()].origin);
    };
    const Vec3 corner = planes.inverse() * Vec3(level(a.faces), level(b.faces), level(section.floor));
    const Vec3 margin = Vec3::Constant(2 * survey.graph.tolerance);
    return Bounds(-margin, survey.stock.size + margin).contains(survey.stock.frame().to_local(corner));
}

std::optional<Kind> open_with_rounds(const Survey& survey, const Section& section) {
    const bool blind = section.blind();
    if (section.rounds.size() == 1 && section.flats.size() == 2 && is_obround(survey.graph, section)) {
        return Kind{blind ? blind_slot : curved_slot, "round_end"};
    }
    if (section.rounds.size() == 2 && section.flats.size() == 1 && is_obround(survey.graph, section) &&
        std::ranges::all_of(section.rounds,
                            [](const SectionWall& side) { return side.sweep < pi / 2 + sweep_noise; })) {
        return Kind{blind ? blind_slot : curved_slot, "round_corners"};
    }
    if (is_obround(survey.graph, section) && section.sides() > 1) {
        return closed_kind(survey, section);
    }
    return section.openings.normals.size() == 1
               ? std::optional(Kind{blind ? blind_curved_slot : curved_slot, "general"})
               : std::nullopt;
}

std::optional<Kind> open_with_flats(const Survey& survey, const Section& section) {
    const std::vector<SectionWall>& flats = section.flats;
    const bool blind = section.blind();
    const std::size_t mouths = section.openings.normals.size();
    const auto aligned =
        std::ranges::count_if(flats, [&](const SectionWall& side) { return is_aligned(survey.stock, side.normal); });
    if (flats.size() == 1) {
        if (!blind) {
            return aligned == 1 ? Kind{step, "face"} : Kind{chamfer, "triangular"};
        }
        return aligned == 1                       ? Kind{step, "rectangular"}
               : section.openings.has_opposites() ? Kind{slant_step, "trapezoidal"}
                                                  : Kind{blind_step, "triangular"};
    }
    if (flats.size() == 2 && !parallel(flats[0].normal, flats[1].normal)) {
        if (aligned == 2 || (aligned == 0 && !is_aligned(survey.stock, section.axis) && turn_in_steps(flats, pi / 2))) {
            return Kind{blind ? blind_step : step, "rectangular"};
        }
        if (aligned == 1 && mouths > 1) {
            return Kind{blind ? blind_step : slant_step, "trapezoidal"};
        }
        return is_hexagonal(survey, section) && mouths > 1 ? closed_kind(survey, section)
                                                           : Kind{blind ? blind_v_slot : v_slot, "triangular"};
    }
    if (turn_in_steps(flats, pi / 2) && flats.size() <= 3) {
        return Kind{blind ? blind_slot : slot, "rectangular"};
    }
    return std::nullopt;
}

} // namespace

const SectionWall* channel_base(const FaceGraph& graph, const Section& section) {
    const std::vector<SectionWall>& flats = section.flats;
    for (std::size_t i = 0; i < 3 && flats.size() == 3 && section.sides() == 3; ++i) {
        const SectionWall& a = flats[(i + 1) % 3];
        const SectionWall& b = flats[(i + 2) % 3];
        const Vec3& up = flats[i].normal;
        if (!meet(graph, a, b, Join::concave) && std::abs(up.dot(a.normal - b.normal)) < angle_noise &&
            std::abs(graph.extent(a.faces, up).high - graph.extent(b.faces, up).high) < 2 * graph.tolerance) {
            return &flats[i];
        }
    }
    return nullptr;
}

bool is_simple_outline(const Survey& survey, const Section& section) {
    const std::string shape = closed_shape(survey, section);
    return shape != "general" && shape != "polygonal";
}

std::optional<Kind> name_outline(const Survey& survey, const Section& section) {
    const bool blind = section.blind();
    if (is_t_shaped(survey.graph, section) && !section.ring) {
        return Kind{blind ? blind_t_slot : t_slot, "t_shaped"};
    }
    if (section.ring) {
        return closed_kind(survey, section);
    }
    if (is_two_sided_step(survey, section)) {
        return Kind{step, "two_sided"};
    }
    if (!section.convex || !section.curves.empty()) {
        return std::nullopt;
    }
    if (const SectionWall* base = channel_base(survey.graph, section); base && is_aligned(survey.stock, base->normal)) {
        const double lean = base->normal.dot(section.flats[base == section.flats.data() ? 1 : 0].normal);
        if (lean < -angle_noise) {
            return Kind{blind ? blind_dovetail : dovetail, "trapezoidal"};
        }
        if (lean > angle_noise && section.whole) {
            return Kind{blind ? blind_inverted_dovetail : inverted_dovetail, "trapezoidal"};
        }
    }
    if ((section.whole || section.breaks_out) && !section.openings.normals.empty()) {
        if (auto kind = section.rounds.empty() ? open_with_flats(survey, section) : open_with_rounds(survey, section)) {
            return kind;
        }
    }
    return is_simple_outline(survey, section) && (blind || section.sides() > 1)
               ? std::optional(closed_kind(survey, section))
               : std::nullopt;
}

} // namespace trihedra::manufacturing
