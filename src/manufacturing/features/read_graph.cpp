#include "manufacturing/features/read_graph.hpp"

#include "modeling/incremental/survey.hpp"
#include "modeling/mesh/tessellate.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <TopoDS.hxx>

namespace trihedra::manufacturing {
namespace {

/// The share of its radius by which a spline may differ from the cylinder that it stands for.
constexpr double roundness = 1e-3;

/// Some exporters write planes and cylinders as splines or as swept curves.
Carrier fitted(const Triangles& mesh) {
    const Vec3& first = mesh.normals.front();
    if (std::ranges::all_of(mesh.normals, [&](const Vec3& normal) { return same_way(normal, first); })) {
        return {Form::plane, mesh.points.front(), first};
    }
    const auto most_turned =
        std::ranges::max_element(mesh.normals, {}, [&](const Vec3& normal) { return normal.cross(first).norm(); });
    const Vec3 axis = first.cross(*most_turned).normalized();
    if (std::ranges::any_of(mesh.normals, [&](const Vec3& normal) { return !square_to(normal, axis); })) {
        return {};
    }
    const Vec3 turn = *most_turned - first;
    const double radius =
        (mesh.points[most_turned - mesh.normals.begin()] - mesh.points.front()).dot(turn) / turn.squaredNorm();
    const Vec3 origin = mesh.points.front() - radius * first;
    for (std::size_t i = 0; i < mesh.points.size(); ++i) {
        if (across(mesh.points[i] - radius * mesh.normals[i] - origin, axis).norm() > roundness * std::abs(radius)) {
            return {.axis = axis};
        }
    }
    return {Form::cylinder, origin, axis, std::abs(radius)};
}

Carrier exact(const BRepAdaptor_Surface& surface, const Triangles& mesh) {
    switch (surface.GetType()) {
    case GeomAbs_Plane:
        return {Form::plane, mesh.points.front(), mesh.normals.front()};
    case GeomAbs_Cylinder: {
        const gp_Cylinder cylinder = surface.Cylinder();
        return {Form::cylinder, to_vec(cylinder.Location()), to_vec(cylinder.Axis().Direction()), cylinder.Radius()};
    }
    case GeomAbs_Cone: {
        const gp_Cone cone = surface.Cone();
        const Vec3 apex = to_vec(cone.Apex());
        const Vec3 axis = to_vec(cone.Axis().Direction());
        const Vec3 far = std::ranges::max(mesh.points, {}, [&](const Vec3& p) { return (p - apex).squaredNorm(); });
        return {.form = Form::cone,
                .origin = apex,
                .axis = (far - apex).dot(axis) > 0 ? axis : Vec3(-axis),
                .half_angle = std::abs(cone.SemiAngle())};
    }
    case GeomAbs_Sphere:
        return {Form::sphere, to_vec(surface.Sphere().Location()), Vec3::Zero(), surface.Sphere().Radius()};
    case GeomAbs_Torus: {
        const gp_Torus torus = surface.Torus();
        return {Form::torus, to_vec(torus.Location()), to_vec(torus.Axis().Direction()), torus.MinorRadius(),
                torus.MajorRadius()};
    }
    default:
        return fitted(mesh);
    }
}

bool is_hollow(const Carrier& carrier, const Triangles& mesh) {
    double bulge = 0;
    if (carrier.form == Form::torus) {
        const Vec3 offset = mesh.points.front() - carrier.origin;
        bulge = (offset - carrier.ring * across(offset, carrier.axis).normalized()).dot(mesh.normals.front());
    } else if (carrier.form != Form::plane) {
        for (const auto& [a, b, c] : mesh.corners) {
            for (const std::uint32_t other : {b, c}) {
                bulge += (mesh.points[other] - mesh.points[a]).dot(mesh.normals[other] - mesh.normals[a]);
            }
        }
    }
    return bulge < 0;
}

} // namespace

std::vector<TopoDS_Shape> meshed_faces(const TopoDS_Shape& shape, const BuiltPart& part) {
    const std::vector<TopoDS_Shape> all = parts_of(shape, TopAbs_FACE);
    std::vector<TopoDS_Shape> meshed;
    std::size_t missing = all.size() - part.faces.size();
    for (auto face = all.begin(); face != all.end() && meshed.size() < part.faces.size(); ++face) {
        const Face& next = part.faces[meshed.size()];
        if (missing > 0 && !with_clearance(loose_bounds(*face)).contains(next.bounds)) {
            --missing;
        } else {
            meshed.push_back(*face);
        }
    }
    return meshed;
}

std::shared_ptr<const BuiltPart> mesh_of(const TopoDS_Shape& shape) {
    trihedra::Survey unmeasured{shape};
    for (const TopoDS_Shape& face : parts_of(shape, TopAbs_FACE)) {
        unmeasured.faces.push_back(std::make_shared<SurveyedFace>(TopoDS::Face(face)));
    }
    return std::make_shared<const BuiltPart>(
        tessellate({.shape = shape, .survey = std::make_shared<const trihedra::Survey>(std::move(unmeasured))}));
}

FaceGraph read_graph(const TopoDS_Shape& shape, std::shared_ptr<const BuiltPart> part) {
    std::vector<Carrier> carriers;
    for (const TopoDS_Shape& face : meshed_faces(shape, *part)) {
        const Triangles& mesh = part->faces.at(carriers.size()).triangles;
        Carrier& carrier = carriers.emplace_back(exact(BRepAdaptor_Surface(TopoDS::Face(face), false), mesh));
        carrier.hollow = is_hollow(carrier, mesh);
    }
    return {std::move(part), carriers};
}

FaceGraph read_loose_graph(const TopoDS_Shape& shape) {
    return read_graph(shape, mesh_of(shape));
}

} // namespace trihedra::manufacturing
