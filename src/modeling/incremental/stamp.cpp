#include "modeling/incremental/stamp.hpp"

#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>

namespace trihedra {
namespace {

/// mm, and radians. Far within the tolerance of an edge, so that an end lies in its face as exactly as in its own
/// plane.
constexpr double same_depth = 1e-8;
constexpr double square_on = 1e-12;

/// A flattened curve may fall short of the true one by this share of its size.
constexpr double flattening_error = 0.01;

} // namespace

Bounds Shaft::reach(double from, double to) const {
    const Bounds2 flat = bounds_of(flatten(profile.outer));
    const Vec2 half = flat.sizes() / 2 + Vec2::Constant(flattening_error * flat.sizes().maxCoeff());
    const Vec3 middle = frame.to_model({flat.center().x(), flat.center().y(), (from + to) / 2});
    const Vec3 spread = frame.axes.cwiseAbs() * Vec3(half.x(), half.y(), (to - from) / 2);
    return with_clearance({middle - spread, middle + spread});
}

std::optional<std::vector<Passage>> passages(const Survey& part, const Shaft& shaft, double from, double to) {
    const Bounds reach = shaft.reach(from, to);
    const Vec3 axis = shaft.frame.axes.col(2);
    const Vec2 sample = point_at(shaft.profile.outer.front(), 0);
    // Parallel faces share no edges. So if only they come near, no edge does, and one line tells for the whole profile.
    std::vector<Passage> found;
    for (std::size_t i = 0; i < part.faces.size(); ++i) {
        const SurveyedFace& face = *part.faces[i];
        if (!face.may_meet(reach)) {
            continue;
        }
        if (face.kind != SurveyedFace::Kind::plane || face.direction.cross(axis).norm() > square_on) {
            return std::nullopt;
        }
        found.push_back({i, (face.origin - shaft.frame.origin).dot(axis), face.direction.dot(axis) < 0});
    }
    std::erase_if(found, [&](const Passage& passage) {
        return passage.depth < from - clearance || passage.depth > to + clearance ||
               !part.faces[passage.face]->covers(shaft.frame.to_model({sample.x(), sample.y(), passage.depth}));
    });
    std::ranges::sort(found, {}, &Passage::depth);
    // But faces of one plane do, where they have not been merged.
    const auto in_one_plane = [&](const Passage& passage) {
        const SurveyedFace& own = *part.faces[passage.face];
        return std::ranges::any_of(part.faces, [&](const auto& other) {
            return other.get() != &own && other->may_meet(reach) &&
                   std::abs((other->origin - own.origin).dot(axis)) < clearance;
        });
    };
    return std::ranges::any_of(found, in_one_plane) ? std::nullopt : std::optional(found);
}

std::optional<Body> stamp(const Body& part, const Body& tool, const Shaft& shaft, double length, Operation operation) {
    const std::shared_ptr<const Survey> survey = survey_of(part);
    const bool cuts = operation == Operation::cut;
    if (!survey->is_one_shell || operation == Operation::intersect || !shaft.profile.holes.empty()) {
        return std::nullopt;
    }
    const std::optional<std::vector<Passage>> met = passages(*survey, shaft, 0, length);
    // A cut must be in material from end to end, and anything added in the air.
    const auto is_at_an_end = [&](const Passage& passage) {
        return std::abs(passage.depth - (passage.enters == cuts ? 0 : length)) < same_depth;
    };
    if (!met || met->empty() || !std::ranges::all_of(*met, is_at_an_end)) {
        return std::nullopt;
    }

    SurveyedFaces faces = survey->faces;
    FaceNames names = part.names;
    for (const TopoDS_Shape& own : parts_of(tool.shape, TopAbs_FACE)) {
        const FaceName& name = tool.names.Find(own);
        const auto face = std::make_shared<const SurveyedFace>(TopoDS::Face(cuts ? own.Reversed() : own));
        const auto passage = std::ranges::find_if(
            *met, [&](const Passage& it) { return name.role.ends_with(it.enters == cuts ? "start" : "end"); });
        if (passage == met->end()) {
            faces.push_back(face);
            names.Bind(own, name);
            continue;
        }
        // The end faces the other way from the face that it lies in, so its outline runs as a hole's must.
        const SurveyedFace& host = *survey->faces[passage->face];
        std::vector<Loop> holes = host.holes;
        holes.push_back({face->outline, face->bounds});
        faces[passage->face] = std::make_shared<const SurveyedFace>(host.with_holes(std::move(holes)));
        names.Bind(faces[passage->face]->shape, part.names.Find(host.shape));
        names.UnBind(host.shape);
    }
    Body result = assemble(std::move(faces), survey->volume + (cuts ? -1 : 1) * volume_of(tool.shape));
    result.names = std::move(names);
    return result;
}

} // namespace trihedra
