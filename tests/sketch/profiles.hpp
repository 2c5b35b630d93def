#pragma once

#include "sketch/infer.hpp"
#include "sketch/regions.hpp"
#include "sketch/solve.hpp"

namespace trihedra::testing {

/// Counter-clockwise, from the line along the bottom.
inline Path rounded_rectangle(double length, double width, double radius, const Vec2& at = Vec2::Zero()) {
    const double right = length - radius;
    const double top = width - radius;
    return moved(Path{Line{{radius, 0}, {right, 0}}, Arc{{{right, radius}, radius}, -pi / 2, pi / 2},
                      Line{{length, radius}, {length, top}}, Arc{{{right, top}, radius}, 0, pi / 2},
                      Line{{right, width}, {radius, width}}, Arc{{{radius, top}, radius}, pi / 2, pi / 2},
                      Line{{0, top}, {0, radius}}, Arc{{{radius, radius}, radius}, pi, pi / 2}},
                 at);
}

/// Between two centres on a level line.
inline Path slot(const Vec2& at, double between, double radius) {
    return moved(Path{Line{{0, -radius}, {between, -radius}}, Arc{{{between, 0}, radius}, -pi / 2, pi},
                      Line{{between, radius}, {0, radius}}, Arc{{{0, 0}, radius}, pi / 2, pi}},
                 at);
}

inline Path corners(const std::vector<Vec2>& points) {
    return polygon(points);
}

inline Path rectangle(double length, double width, const Vec2& at = Vec2::Zero()) {
    return moved(corners({{0, 0}, {length, 0}, {length, width}, {0, width}}), at);
}

inline Path circle_at(const Vec2& centre, double radius) {
    return {Circle{centre, radius}};
}

/// With its curves numbered in the order given, and its relations inferred.
inline Sketch sketched(const std::vector<Path>& loops, double wobble = 0) {
    Sketch sketch;
    int count = 0;
    for (const Path& loop : loops) {
        Chain& chain = sketch.chains.emplace_back();
        for (const Curve& curve : loop) {
            chain.curves.push_back({{count + 1}, curve, "side" + std::to_string(count)});
            ++count;
        }
    }
    sketch.chains = nested(sketch.chains);
    infer_relations(sketch, wobble);
    return sketch;
}

inline Entity entity(std::string_view text) {
    return parse_entity(text).value();
}

inline Constraint stated(Relation relation, std::string_view of, double value, std::string_view to = "",
                         const Vec2& along = Vec2::Zero()) {
    const auto list = [](std::string_view text) {
        return text.empty() ? std::vector<Entity>() : std::vector{entity(text)};
    };
    return {relation, list(of), list(to), along, value, {}, "d"};
}

inline Constraint extent(int axis, double value) {
    return stated(Relation::extent, "", value, "", Vec2::Unit(axis));
}

inline Sketch with(Sketch sketch, const std::vector<Constraint>& constraints) {
    sketch.constraints.insert(sketch.constraints.end(), constraints.begin(), constraints.end());
    return sketch;
}

inline Vec2 place(const Sketch& sketch, std::string_view text) {
    return place_of(*sketch.find(entity(text).curve), entity(text).part);
}

/// The farthest that a curve of one is from the same curve of the other.
inline double difference(const Sketch& one, const Sketch& other) {
    double largest = 0;
    for (const Chain& chain : one.chains) {
        for (const SketchCurve& own : chain.curves) {
            for (const double at : {0.0, 0.5, 1.0}) {
                largest = std::max(largest, (point_at(own.curve, at) - point_at(*other.find(own.id), at)).norm());
            }
        }
    }
    return largest;
}

} // namespace trihedra::testing
