#pragma once

#include "hand.hpp"
#include "part/intent.hpp"
#include "replay.hpp"
#include <set>

namespace trihedra::testing {

/// An editor that takes one action at a time.
struct Session : Replay {
    using Point = std::vector<double>;

    explicit Session(const Hand& hand = Hand()) : Replay(hand) {}

    /// Empty unless it is refused.
    std::string refusal(const std::string& action, const Arguments& arguments = {}) {
        const Result<> done = editor.apply({"", ActionCall{action, arguments}});
        return done ? "" : done.error().message();
    }

    Session& act(const std::string& action, const Arguments& arguments = {}) {
        const std::string cause = refusal(action, arguments);
        INFO(cause);
        REQUIRE(cause.empty());
        return *this;
    }

    Session& set(const std::string& name, const Argument& value) {
        return act("set", {{"name", name}, {"value", value}});
    }
    Session& plate(double length, double width, double height) {
        return act("box", {{"length", length}, {"width", width}, {"height", height}});
    }

    Session& hole(double diameter, double depth, const Point& at) {
        return act(
            "cylinder",
            {{"diameter", diameter}, {"length", depth}, {"at", at}, {"axis", Point{0, 0, -1}}, {"operation", "cut"}});
    }

    bool spans(std::size_t feature, const Vec3& low, const Vec3& high) {
        const Bounds& bounds = part().features.at(feature).bounds;
        UNSCOPED_INFO("it spans " << bounds.min().transpose() << " to " << bounds.max().transpose());
        return (bounds.min() - low).norm() < 1e-5 && (bounds.max() - high).norm() < 1e-5;
    }

    std::set<std::string> face_names() {
        std::set<std::string> names;
        for (const Face& face : part().faces) {
            names.insert(face.name.text());
        }
        return names;
    }
};

} // namespace trihedra::testing
