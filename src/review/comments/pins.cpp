#include "review/comments/pins.hpp"

#include "part/picking.hpp"

namespace trihedra::review {
namespace {

/// The pieces of one face, as a part of their own.
BuiltPart pieces_of(const BuiltPart& part, const std::string& name) {
    BuiltPart pieces;
    std::ranges::copy_if(part.faces, std::back_inserter(pieces.faces),
                         [&](const Face& face) { return face.name.text() == name; });
    return pieces;
}

Vec3 origin_of(const BuiltPart& part, FeatureId id) {
    const auto feature = std::ranges::find(part.features, id, &BuiltFeature::id);
    return feature == part.features.end() ? Vec3::Zero() : feature->origin;
}

/// On a plane or a cylinder, whatever its outline. On any other surface the point stays.
Vec3 seated(const Vec3& point, const Face& face) {
    const Vec3 along = (point - face.origin).dot(face.direction) * face.direction;
    switch (face.surface) {
    case Surface::plane:
        return point - along;
    case Surface::cylinder:
        return face.origin + along + face.radius * (point - face.origin - along).normalized();
    default:
        return point;
    }
}

} // namespace

std::optional<Pinned> pin_to(const BuiltPart& part, const std::string& face, Polyline3 points) {
    const auto found = std::ranges::find(part.faces, face, [](const Face& one) { return one.name.text(); });
    if (found == part.faces.end()) {
        return std::nullopt;
    }
    return Pinned{face, origin_of(part, found->name.feature), std::move(points)};
}

std::optional<Polyline3> find_again(const Pinned& pinned, const BuiltPart& part) {
    const BuiltPart pieces = pieces_of(part, pinned.face);
    if (pieces.faces.empty() || pinned.points.empty()) {
        return std::nullopt;
    }
    const Vec3 carried = origin_of(part, pieces.faces.front().name.feature) - pinned.origin;
    const Vec3 first = pinned.points.front() + carried;
    const std::optional<Hit> hit = nearest_surface(pieces, first, std::numeric_limits<double>::max());
    if (!hit) {
        return std::nullopt;
    }
    const Face& face = pieces.faces[hit->face];
    const Vec3 slid = seated(hit->point, face) - seated(first, face);
    Polyline3 points;
    for (const Vec3& point : pinned.points) {
        points.push_back(seated(seated(point + carried, face) + slid, face));
    }
    return points;
}

} // namespace trihedra::review
