#include "modeling/features/copies.hpp"

#include "modeling/incremental/survey.hpp"

#include <BRepBuilderAPI_Transform.hxx>
#include <gp_Ax2.hxx>

namespace trihedra {

std::vector<Copy> copies_of(const Feature& feature) {
    std::vector<Copy> copies(1);
    for (int i = 1; feature.pattern && i < feature.pattern->count; ++i) {
        const Pattern& pattern = *feature.pattern;
        Copy& copy = copies.emplace_back(Copy{{}, "copy" + std::to_string(i) + "."});
        if (pattern.circular) {
            // On a full circle the last copy stops short of the first.
            const int gaps = pattern.extent >= 360 ? pattern.count : pattern.count - 1;
            copy.motion.SetRotation(gp_Ax1(to_point(pattern.origin), to_direction(pattern.direction)),
                                    radians(pattern.extent) * i / gaps);
        } else {
            copy.motion.SetTranslation(gp_Vec(to_direction(pattern.direction)) * pattern.extent * i);
        }
    }
    if (feature.mirror) {
        gp_Trsf reflection;
        reflection.SetMirror(gp_Ax2(to_point(feature.mirror->origin), to_direction(feature.mirror->normal)));
        for (const Copy& copy : std::vector(copies)) {
            copies.push_back({reflection * copy.motion, "mirror." + copy.prefix});
        }
    }
    return copies;
}

bool is_within_limits(const TopoDS_Shape& shape) {
    const Bounds allowed = with_clearance({Vec3::Constant(-largest_size), Vec3::Constant(largest_size)});
    return allowed.contains(loose_bounds(shape)) || allowed.contains(bounds_in(shape));
}

Body placed(const Body& body, const Copy& copy) {
    if (copy.motion.Form() == gp_Identity && copy.prefix.empty()) {
        return body;
    }
    BRepBuilderAPI_Transform transform(body.shape, copy.motion, true);
    Body result{.shape = transform.Shape(), .step_entities = body.step_entities};
    for (FaceNames::Iterator face(body.names); face.More(); face.Next()) {
        result.names.Bind(transform.ModifiedShape(face.Key()), {face.Value().feature, copy.prefix + face.Value().role});
    }
    return result;
}

Frame placed(const Frame& frame, const Copy& copy) {
    Frame result{to_vec(to_point(frame.origin).Transformed(copy.motion))};
    for (int axis = 0; axis < 3; ++axis) {
        result.axes.col(axis) = to_vec(to_direction(frame.axes.col(axis)).Transformed(copy.motion));
    }
    return result;
}

} // namespace trihedra
