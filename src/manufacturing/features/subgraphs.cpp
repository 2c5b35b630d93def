#include "manufacturing/features/subgraphs.hpp"

namespace trihedra::manufacturing {
namespace {

/// How many pairs of faces, the nearest, are tried when looking for air between two pieces.
constexpr std::size_t pairs_tried = 12;

/// Reasons to take two pieces for one feature, the weakest first.
enum class Evidence { fits, completes, shares_surface, shares_edge };

struct Union {
    std::size_t first = 0, second = 0;
    Evidence evidence = Evidence::fits;
    double gap = 0; ///< mm
    Candidate joined;
};

bool share_surface(const FaceGraph& graph, const Faces& a, const Faces& b) {
    return std::ranges::any_of(a, [&](std::size_t face) {
        return std::ranges::any_of(b, [&](std::size_t other) { return graph[face].surface == graph[other].surface; });
    });
}

bool are_linked(const FaceGraph& graph, const Faces& a, const Faces& b, Join join) {
    return std::ranges::any_of(a, [&](std::size_t face) {
        return std::ranges::any_of(graph[face].links,
                                   [&](const Link& l) { return l.join == join && holds(b, l.face); });
    });
}

struct Sight {
    bool all = true;
    bool any = false; ///< between two pieces of one surface
    double gap = infinity;
};

/// Whether the two see each other through the air, as all faces of one convex cut do.
Sight sight_between(const FaceGraph& graph, const Faces& a, const Faces& b) {
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (const std::size_t first : a) {
        for (const std::size_t second : b) {
            pairs.emplace_back(first, second);
        }
    }
    std::ranges::sort(pairs, {}, [&](const auto& pair) {
        const Node& first = graph[pair.first];
        const Node& second = graph[pair.second];
        return std::pair(first.surface != second.surface, (first.centre - second.centre).norm());
    });
    Sight sight;
    for (const auto& [first, second] : std::span(pairs).first(std::min(pairs.size(), pairs_tried))) {
        const auto& from = graph[first].probes;
        const auto& to = graph[second].probes;
        for (std::size_t k = 0; k < std::min(from.size(), to.size()); k += 3) {
            const Vec3 path = to[to.size() - 1 - k].point - from[k].point;
            const bool clear = !graph.rays.cast(from[k].point, path.normalized(), path.norm());
            sight.all = sight.all && clear;
            sight.any = sight.any || (clear && graph[first].surface == graph[second].surface);
        }
        sight.gap = std::min(sight.gap, (graph[first].centre - graph[second].centre).norm());
    }
    return sight;
}

std::optional<Union> try_union(const Survey& survey, const Candidate& a, const Candidate& b,
                               const std::array<const Cavity*, 2>& cavities) {
    const FaceGraph& graph = survey.graph;
    const Faces& first = a.subgraph.faces;
    const Faces& second = b.subgraph.faces;
    const bool shares = share_surface(graph, first, second);
    const bool both_complete = a.is_complete() && b.is_complete();
    const bool convex = (shares || !both_complete) && cavities[0]->contains(second) && cavities[1]->contains(first);
    if (!shares && !convex) {
        return std::nullopt;
    }
    Subgraph both = a.subgraph;
    add_faces(both.faces, second);
    const Sight sight = sight_between(graph, first, second);
    const bool touch = shares && are_linked(graph, first, second, Join::flat);
    if (!touch && !(convex ? sight.all : sight.any)) {
        return std::nullopt;
    }
    Union result{.gap = sight.gap, .joined = Candidate(survey, std::move(both))};
    const Candidate& joined = result.joined;
    if (shares) {
        result.evidence = touch ? Evidence::shares_edge : Evidence::shares_surface;
        const bool fits =
            joined.kind && (joined.section->convex || joined.kind->section == "two_sided" || !both_complete);
        // A lone face says too little to stand apart from the others in its plane.
        const bool lone = first.size() == 1 || second.size() == 1;
        return fits || (!both_complete && (touch || lone)) ? std::optional(result) : std::nullopt;
    }
    if (!joined.kind || !joined.section->convex) {
        return std::nullopt;
    }
    const Section& section = *joined.section;
    // A piece that is already a whole feature is merged only if that closes an outline.
    if ((a.is_complete() || b.is_complete()) && !(section.whole && section.openings.normals.empty())) {
        return std::nullopt;
    }
    result.evidence = section.whole ? Evidence::completes : Evidence::fits;
    return result;
}

/// Joins pieces two at a time, those with the best evidence first.
std::vector<Candidate> reunite(const Survey& survey, std::vector<Candidate> pieces) {
    std::vector<Cavity> cavities;
    std::vector<bool> absorbed;
    std::vector<Union> unions;
    while (cavities.size() < pieces.size() || !unions.empty()) {
        if (const std::size_t next = cavities.size(); next < pieces.size()) {
            cavities.emplace_back(survey.graph, pieces[next].subgraph.all());
            absorbed.push_back(false);
            for (std::size_t other = 0; other < next; ++other) {
                if (auto found = absorbed[other] ? std::nullopt
                                                 : try_union(survey, pieces[other], pieces[next],
                                                             {&cavities[other], &cavities[next]})) {
                    found->first = other;
                    found->second = next;
                    unions.push_back(std::move(*found));
                }
            }
            continue;
        }
        Union best = std::ranges::max(unions, {}, [](const Union& u) { return std::pair(u.evidence, -u.gap); });
        absorbed[best.first] = absorbed[best.second] = true;
        std::erase_if(unions, [&](const Union& u) { return absorbed[u.first] || absorbed[u.second]; });
        pieces.push_back(std::move(best.joined));
    }
    std::vector<Candidate> kept;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (!absorbed[i]) {
            kept.push_back(std::move(pieces[i]));
        }
    }
    return kept;
}

std::vector<Candidate> pieces_of(const Survey& survey, const Faces& faces, std::optional<std::size_t> shared) {
    const auto in_one_cut = [&](std::size_t from, const Link& link) {
        return link.join == Join::concave || link.join == Join::smooth ||
               (link.join == Join::flat && survey.graph[from].form != Form::plane);
    };
    std::vector<Candidate> pieces;
    for (Faces& piece : survey.graph.connected(faces, in_one_cut)) {
        pieces.emplace_back(survey, Subgraph{std::move(piece), shared});
    }
    return pieces;
}

/// Splits a subgraph that is no feature into features that share one flat face. Empty unless they use all its faces.
std::vector<Candidate> split_node(const Survey& survey, const Faces& faces) {
    const FaceGraph& graph = survey.graph;
    const auto degree = [&](std::size_t face) {
        return std::pair(
            graph[face].form == Form::plane ? std::ranges::count(graph[face].links, Join::concave, &Link::join) : 0,
            graph[face].area);
    };
    const std::size_t hub = std::ranges::max(faces, {}, degree);
    Faces rest = faces;
    std::erase(rest, hub);
    if (degree(hub).first < 2) {
        return {};
    }
    std::vector<Candidate> parts = reunite(survey, pieces_of(survey, rest, hub));
    return parts.size() > 1 && std::ranges::all_of(parts, &Candidate::is_complete) ? parts : std::vector<Candidate>();
}

/// An outline with outside corners falls into pieces. This follows it round from one piece, along the given axis.
bool close_outline(const Survey& survey, std::vector<Candidate>& pieces, std::size_t seed, const Vec3& axis) {
    const FaceGraph& graph = survey.graph;
    Faces faces = pieces[seed].subgraph.faces;
    std::vector<std::size_t> members{seed};
    for (std::size_t i = 0; i < faces.size(); ++i) {
        for (const Link& link : graph[faces[i]].links) {
            const auto piece =
                std::ranges::find_if(pieces, [&](const Candidate& c) { return holds(c.subgraph.faces, link.face); });
            if (piece != pieces.end() && !holds(faces, link.face) && !link.along.isZero() &&
                parallel(link.along, axis)) {
                members.push_back(piece - pieces.begin());
                add_faces(faces, piece->subgraph.faces);
            }
        }
    }
    Candidate joined(survey, {faces});
    if (members.size() == 1 || !joined.is_complete() || joined.section->convex ||
        (joined.section->ring && std::ranges::any_of(members, [&](std::size_t member) {
             return pieces[member].section && pieces[member].section->whole && pieces[member].section->sides() > 2;
         }))) {
        return false;
    }
    std::erase_if(pieces, [&](const Candidate& piece) { return holds(faces, piece.subgraph.faces.front()); });
    pieces.push_back(std::move(joined));
    return true;
}

void close_outlines(const Survey& survey, std::vector<Candidate>& pieces) {
    for (std::size_t i = 0; i < pieces.size();) {
        std::vector<Vec3> axes;
        if (!pieces[i].is_complete() || pieces[i].subgraph.faces.size() == 1) {
            for (const std::size_t face : pieces[i].subgraph.faces) {
                for (const Link& link : survey.graph[face].links) {
                    if (link.join == Join::convex && !link.along.isZero() && survey.is_free(link.face)) {
                        add_direction(axes, forwards(link.along));
                    }
                }
            }
        }
        i = std::ranges::any_of(axes, [&](const Vec3& axis) { return close_outline(survey, pieces, i, axis); }) ? 0
                                                                                                                : i + 1;
    }
}

} // namespace

Candidate::Candidate(const Survey& survey, Subgraph faces)
    : subgraph(std::move(faces)), section(find_section(survey, subgraph)),
      kind(section ? name_outline(survey, *section) : std::nullopt) {}

std::vector<Candidate> find_subgraphs(const Survey& survey) {
    std::vector<Candidate> pieces = reunite(survey, pieces_of(survey, survey.free_faces(), std::nullopt));
    close_outlines(survey, pieces);
    std::vector<Candidate> found;
    for (Candidate& piece : pieces) {
        std::vector<Candidate> parts = piece.kind ? std::vector<Candidate>() : split_node(survey, piece.subgraph.faces);
        if (parts.empty()) {
            parts.push_back(std::move(piece));
        }
        std::ranges::move(parts, std::back_inserter(found));
    }
    return found;
}

} // namespace trihedra::manufacturing
