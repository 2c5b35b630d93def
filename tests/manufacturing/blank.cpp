#include "manufacturing/blank.hpp"

#include "exchange/translator.hpp"
#include "geometry/polyline.hpp"
#include "manufacturing/directions.hpp"
#include "modeling/kernel.hpp"

namespace trihedra::testing {

using namespace manufacturing;

Blank& Blank::feature(Shape shape, const Vec3& at, const Vec3& axis, Operation operation) {
    list.push_back({{static_cast<int>(list.size()) + 1},
                    "",
                    std::move(shape),
                    operation,
                    frame_along(axis.normalized(), Vec3::UnitX(), at)});
    return *this;
}

Blank& Blank::box(const Vec3& low, const Vec3& high, Operation operation) {
    const Vec3 size = high - low;
    return feature(Box{size.x(), size.y(), size.z()}, low, Vec3::UnitZ(), operation);
}

Blank& Blank::drill(const Vec3& at, const Vec3& into, double diameter, double depth) {
    return feature(Cylinder{diameter, depth}, at, into, Operation::cut);
}

Blank& Blank::boss(const Vec3& at, const Vec3& outwards, double diameter, double height) {
    return feature(Cylinder{diameter, height}, at, outwards, Operation::add);
}

Blank& Blank::sink(const Path& outline, double floor) {
    return feature(Extrusion{{Profile{outline}}, 50 - floor}, {0, 0, floor}, Vec3::UnitZ(), Operation::cut);
}

Blank& Blank::channel(const Path& outline, double length) {
    return feature(Extrusion{{Profile{outline}}, length}, {0, 70, 0}, -Vec3::UnitY(), Operation::cut);
}

Blank& Blank::blend(const Vec3& near, double size, bool rounded) {
    Kernel kernel(step_translator);
    kernel.submit(list);
    const auto part = kernel.wait();
    const Edge edge =
        std::ranges::min(part->edges, {}, [&](const Edge& e) { return distance_to_polyline<Vec3>(e.points, near); });
    return feature(Blend{part->name_of(edge), size, rounded, true}, near, Vec3::UnitZ(), Operation::cut);
}

Blank Blank::moved(const Mat3& turn, const Vec3& shift) const {
    Blank result = *this;
    for (Feature& one : result.list) {
        one.frame = {turn * one.frame.origin + shift, turn * one.frame.axes};
    }
    // A blend follows its parent from where that was.
    for (Feature& one : result.list) {
        if (const auto parent = parent_of(one)) {
            one.parent_origin = result.list.at(parent->number - 1).frame.origin;
        }
    }
    return result;
}

Findings Blank::findings(const Options& options) const {
    Findings found = Analysis().run({list, notes, options});
    for (const BuiltFeature& built : found.part.features) {
        if (built.failure) {
            throw std::runtime_error(built.failure->message());
        }
    }
    return found;
}

Mat3 odd_turn() {
    return Eigen::AngleAxisd(2.1, Vec3(1, -2, 3).normalized()).toRotationMatrix();
}

std::vector<std::string> kinds_of(const Findings& findings) {
    std::vector<std::string> kinds;
    kinds.reserve(findings.recognition.features.size());
    for (const MachiningFeature& feature : findings.recognition.features) {
        kinds.push_back(std::string(type_name(feature.type)) + "/" + feature.section);
    }
    std::ranges::sort(kinds);
    return kinds;
}

const MachiningFeature& only(const Findings& findings, FeatureType type) {
    const std::vector<MachiningFeature>& features = findings.recognition.features;
    if (std::ranges::count(features, type, &MachiningFeature::type) != 1) {
        std::string found;
        for (const std::string& kind : kinds_of(findings)) {
            found += " " + kind;
        }
        throw std::runtime_error("not one " + std::string(type_name(type)) + " among" + found);
    }
    return *std::ranges::find(features, type, &MachiningFeature::type);
}

double measure(const std::vector<Measure>& measures, const std::string& name) {
    const auto found = std::ranges::find(measures, name, &Measure::name);
    if (found == measures.end()) {
        throw std::runtime_error("no measure " + name);
    }
    return found->value;
}

} // namespace trihedra::testing
