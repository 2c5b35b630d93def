#pragma once

#include "base/units.hpp"
#include "interaction/pointer.hpp"
#include "scene/scene.hpp"

// Measuring the part. Corners, straight edges, circles, planes and cylinders give their exact values, not the mesh's.
namespace trihedra {

/// Something to measure, or to measure from.
struct Landmark {
    enum class Kind { point, line, plane };

    Kind kind = Kind::point;
    Vec3 at;
    Vec3 direction = Vec3::Zero(); ///< of a line, or a plane's normal
    double length = 0;             ///< of a straight edge
    double diameter = 0;           ///< of a circle, whose centre this is, or of a cylinder, whose axis
    std::vector<Vec3> outline;     ///< of an edge
    std::optional<std::size_t> face;
    FeatureId feature; ///< the last that made one of its faces
};

/// A corner near the pointer, or else an edge, or else the face under it.
std::optional<Landmark> landmark_at(const BuiltPart& part, const Pointer& pointer, const Sight& sight,
                                    const std::optional<Section>& section);

struct Measurement {
    Vec3 from, to;
    std::string text;
    double value = 0; ///< zero for a position
    Quantity quantity = Quantity::length;
};

/// A length, a diameter or a position; no text for a plane.
Measurement measure(const Landmark& landmark, Unit unit);

/// The shortest distance, or the angle between lines and planes that meet.
Measurement measure(const Landmark& first, const Landmark& second, Unit unit);

void show_landmark(const Landmark& landmark, Scene& scene);
void show_measurement(const Measurement& measurement, bool lit, Scene& scene);

/// Where its label is.
Vec3 label_place(const Measurement& measurement, const Sight& sight);

} // namespace trihedra
