#include "modeling/incremental/islands.hpp"

#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace trihedra {
namespace {

/// With fewer faces a plain boolean takes no longer than finding the islands.
constexpr std::size_t least_faces = 24;

/// Which faces belong together, and which groups stand in which holes.
class Groups {
public:
    struct Footing {
        std::size_t host, hole, guest; ///< two faces, and the index of a hole in the first
    };

    explicit Groups(const SurveyedFaces& faces) : leader_(faces.size()) {
        std::iota(leader_.begin(), leader_.end(), 0);
        struct Use {
            std::size_t face;
            std::optional<std::size_t> hole;
        };
        NCollection_DataMap<TopoDS_Shape, Use, TopTools_ShapeMapHasher> first_uses;
        const auto use = [&](const TopoDS_Shape& edges, const Use& own) {
            for (TopExp_Explorer edge(edges, TopAbs_EDGE); edge.More(); edge.Next()) {
                const Use* other = first_uses.Seek(edge.Current());
                if (!other) {
                    first_uses.Bind(edge.Current(), own);
                } else if (own.hole.has_value() == other->hole.has_value()) {
                    join(own.face, other->face);
                } else {
                    footings.push_back(own.hole ? Footing{own.face, *own.hole, other->face}
                                                : Footing{other->face, *other->hole, own.face});
                }
            }
        };
        for (std::size_t face = 0; face < faces.size(); ++face) {
            const std::vector<Loop>& holes = faces[face]->holes;
            use(holes.empty() ? faces[face]->shape : faces[face]->outline, {face});
            for (std::size_t hole = 0; hole < holes.size(); ++hole) {
                use(holes[hole].wire, {face, hole});
            }
        }
        // A hole is filled whole or not at all.
        std::map<std::pair<std::size_t, std::size_t>, std::size_t> guests;
        for (const Footing& footing : footings) {
            join(guests.try_emplace({footing.host, footing.hole}, footing.guest).first->second, footing.guest);
        }
    }

    std::size_t of(std::size_t face) {
        while (leader_[face] != face) {
            face = leader_[face] = leader_[leader_[face]];
        }
        return face;
    }

    void join(std::size_t first, std::size_t second) { leader_[of(first)] = of(second); }

    std::vector<Footing> footings;

private:
    std::vector<std::size_t> leader_;
};

/// By face: those near the reach, those that they stand on, and any that might pass through the place of an island.
std::vector<bool> faces_to_keep(const SurveyedFaces& faces, Groups& groups, const Bounds& reach) {
    std::vector<Bounds> bounds(faces.size());
    std::vector<std::vector<std::size_t>> hosts(faces.size());
    for (std::size_t face = 0; face < faces.size(); ++face) {
        bounds[groups.of(face)].extend(faces[face]->bounds);
    }
    for (const Groups::Footing& footing : groups.footings) {
        hosts[groups.of(footing.guest)].push_back(footing.host);
    }
    std::vector<bool> kept(faces.size());
    std::vector<std::size_t> pending;
    const auto keep = [&](std::size_t group) {
        for (std::size_t face = 0; face < faces.size() && !kept[group]; ++face) {
            if (groups.of(face) == group) {
                pending.push_back(face);
            }
        }
        kept[group] = true;
    };
    for (std::size_t group = 0; group < faces.size(); ++group) {
        if (groups.of(group) == group && (hosts[group].empty() || bounds[group].intersects(reach))) {
            keep(group);
        }
    }
    while (!pending.empty()) {
        const std::size_t face = pending.back();
        pending.pop_back();
        for (const std::size_t host : hosts[face]) {
            keep(groups.of(host));
        }
        for (std::size_t group = 0; group < faces.size(); ++group) {
            if (!kept[group] && !bounds[group].isEmpty() && faces[face]->may_meet(bounds[group]) &&
                std::ranges::count(hosts[group], face) == 0) {
                keep(group);
            }
        }
    }
    for (std::size_t face = 0; face < faces.size(); ++face) {
        kept[face] = kept[groups.of(face)];
    }
    return kept;
}

Vec3 point_on(const Loop& loop) {
    return to_vec(BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer(loop.wire, TopAbs_VERTEX).Current())));
}

} // namespace

std::optional<Islands> Islands::outside(const Body& part, const Bounds& reach) {
    const std::shared_ptr<const Survey> survey = survey_of(part);
    const SurveyedFaces& faces = survey->faces;
    if (!survey->is_one_shell || faces.size() < least_faces) {
        return std::nullopt;
    }
    Groups groups(faces);
    const std::vector<bool> kept = faces_to_keep(faces, groups, with_clearance(reach));
    std::map<std::size_t, std::vector<bool>> filled; // by face, and by its hole
    for (const auto& [host, hole, guest] : groups.footings) {
        if (kept[guest]) {
            groups.join(host, guest);
        } else if (kept[host]) {
            filled.try_emplace(host, faces[host]->holes.size()).first->second[hole] = true;
        }
    }

    Islands islands;
    SurveyedFaces mainland;
    FaceNames names;
    std::optional<std::size_t> only_group;
    for (std::size_t i = 0; i < faces.size(); ++i) {
        if (!kept[i]) {
            islands.faces_.push_back(faces[i]);
            continue;
        }
        if (std::exchange(only_group, groups.of(i)).value_or(groups.of(i)) != groups.of(i)) {
            return std::nullopt; // an island is the bridge between two pieces
        }
        mainland.push_back(faces[i]);
        if (const auto holes = filled.find(i); holes != filled.end()) {
            std::vector<Loop> open;
            for (std::size_t hole = 0; hole < holes->second.size(); ++hole) {
                holes->second[hole] ? islands.shores_.push_back({faces[i]->holes[hole], faces[i]})
                                    : open.push_back(faces[i]->holes[hole]);
            }
            mainland.back() = std::make_shared<const SurveyedFace>(faces[i]->with_holes(std::move(open)));
        }
        names.Bind(mainland.back()->shape, part.names.Find(faces[i]->shape));
    }
    if (islands.faces_.empty() || mainland.empty()) {
        return std::nullopt;
    }
    islands.mainland_ = assemble(mainland, volume_of(assemble(mainland, 0).shape));
    islands.mainland_.names = std::move(names);
    islands.part_ = part;
    islands.part_.survey = survey;
    return islands;
}

bool Islands::are_clear_of(const Bounds& box) const {
    return std::ranges::none_of(faces_, [&](const auto& face) { return face->bounds.intersects(with_clearance(box)); });
}

std::optional<Body> Islands::put_back(const Body& changed) const {
    const std::shared_ptr<const Survey> survey = survey_of(changed);
    if (!survey->is_one_shell) {
        return std::nullopt;
    }
    std::map<std::size_t, std::vector<Loop>> holes;
    for (const auto& [loop, host] : shores_) {
        const Vec3 point = point_on(loop);
        std::vector<std::size_t> candidates;
        for (std::size_t i = 0; i < survey->faces.size(); ++i) {
            const SurveyedFace& face = *survey->faces[i];
            if (face.kind == SurveyedFace::Kind::plane && face.direction.isApprox(host->direction, 1e-9) &&
                std::abs((face.origin - host->origin).dot(host->direction)) < 1e-6 &&
                face.bounds.intersects(loop.bounds)) {
                candidates.push_back(i);
            }
        }
        // The change did not come near, so some face still has the place; only among several must it be looked for.
        if (candidates.size() > 1) {
            std::erase_if(candidates, [&](std::size_t i) { return !survey->faces[i]->covers(point); });
        }
        if (candidates.size() != 1) {
            return std::nullopt;
        }
        holes.try_emplace(candidates[0], survey->faces[candidates[0]]->holes).first->second.push_back(loop);
    }

    SurveyedFaces faces = survey->faces;
    FaceNames names;
    for (std::size_t i = 0; i < faces.size(); ++i) {
        if (const auto all = holes.find(i); all != holes.end()) {
            faces[i] = std::make_shared<const SurveyedFace>(faces[i]->with_holes(std::move(all->second)));
        }
        names.Bind(faces[i]->shape, changed.names.Find(survey->faces[i]->shape));
    }
    for (const auto& face : faces_) {
        names.Bind(faces.emplace_back(face)->shape, part_.names.Find(face->shape));
    }
    Body whole = assemble(std::move(faces), part_.survey->volume + survey->volume - mainland_.survey->volume);
    whole.names = std::move(names);
    return whole;
}

} // namespace trihedra
