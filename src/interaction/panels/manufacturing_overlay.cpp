#include "interaction/panels/manufacturing_overlay.hpp"

#include "editor/presentation/scene_maker.hpp"
#include "manufacturing/directions.hpp"
#include "manufacturing/report/figure.hpp"
#include "scene/palette.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

using namespace manufacturing;

constexpr Colour stock_colour = palette::rgb(0x6b7689);
constexpr Colour fault = palette::rgb(fault_colour);
constexpr float tint_strength = 0.8F;
constexpr float faded_strength = 0.18F;
/// Beyond this many items, arrows and numbers would hide the part. They then show only for the chosen one.
constexpr std::size_t most_marked = 30;
// Shares of the part's size.
constexpr double arrow_length = 0.13;
constexpr double arrow_head = 0.025;
// In points.
constexpr float number_size = 11;
constexpr float flag_lift = 26;

Polyline line_through(const std::vector<Vec3>& points, const Colour& colour, float width, float hidden_opacity) {
    Polyline line{{}, colour, width, hidden_opacity};
    std::ranges::transform(points, std::back_inserter(line.points), [](const Vec3& point) { return to_glm(point); });
    return line;
}

/// How far the faces reach along a direction, from a point.
double reach_of(const BuiltPart& part, const Faces& faces, const Vec3& from, const Vec3& direction) {
    double reach = 0;
    for (const std::size_t face : faces) {
        for (const Vec3& point : part.faces[face].triangles.points) {
            reach = std::max(reach, direction.dot(point - from));
        }
    }
    return reach;
}

const Lump& lump_of(const Machining& machining, std::size_t item) {
    return item < machining.volumes.size() ? machining.volumes[item].lump
                                           : machining.left[item - machining.volumes.size()].lump;
}

} // namespace

ManufacturingOverlay::ManufacturingOverlay(const Findings& findings, Topic topic, std::optional<std::size_t> item)
    : face_count_(findings.part.faces.size()), size_(face_count_ == 0 ? 0 : findings.part.bounds.diagonal().norm()) {
    const std::optional<Chapter> chapter = chapter_on(topic, findings);
    for (std::size_t i = 0; chapter && i < chapter->items.size(); ++i) {
        const bool marked = item ? i == *item : chapter->items.size() <= most_marked;
        add_item(findings, *chapter, i, marked ? 1 : item ? faded_strength : tint_strength);
    }
    const bool volumes = topic == Topic::machining && findings.machining;
    if (topic == Topic::features || topic == Topic::machining) {
        for (const auto& line : stock_outline(volumes ? findings.machining->stock : findings.recognition.stock)) {
            marks_.lines.push_back(line_through(line, stock_colour, 1.2F, 0.3F));
        }
    }
    const Vec3 centre = findings.part.bounds.center();
    const auto outside = [&](const Vec3& way) -> Vec3 {
        return centre + (way.cwiseAbs().dot(findings.part.bounds.sizes()) / 2 + arrow_head * size_) * way;
    };
    for (std::size_t i = 0; volumes && i < findings.machining->setups.size(); ++i) {
        const Vec3& way = findings.machining->setups[i];
        add_arrow(outside(way), way, 2 * arrow_length * size_, palette::ink);
        add_label(fmt::format("Set-up {}", i + 1), outside(way) + 2 * arrow_length * size_ * way, palette::ink);
    }
    if (topic == Topic::moulding && findings.moulding) {
        for (const Vec3& way : {findings.moulding->rules.pull, Vec3(-findings.moulding->rules.pull)}) {
            add_arrow(outside(way) + 2 * arrow_length * size_ * way, -way, 2 * arrow_length * size_, palette::ink);
        }
    }
    if (topic == Topic::turning && findings.turning) {
        add_turning(*findings.turning);
    }
    for (const Flag& flag : topic <= Topic::machining ? findings.flags : std::vector<Flag>()) {
        marks_.dots.push_back({to_glm(flag.at), fault, 10});
        add_label(fmt::format("f{} cannot be machined", flag.feature), flag.at, fault, flag_lift);
    }
}

void ManufacturingOverlay::add_item(const Findings& findings, const Chapter& chapter, std::size_t index,
                                    float strength) {
    const Item& item = chapter.items[index];
    const Colour colour = item.colour ? palette::rgb(*item.colour) : palette::measure;
    for (const std::size_t face : item.faces) {
        // A later tint covers an earlier, and the worst of a face's moulding faults is listed first.
        tints_.insert(
            chapter.topic == Topic::moulding || strength == faded_strength ? tints_.begin() : tints_.end(),
            {findings.part.faces[face].name, face, palette::faded(colour, std::min(strength, tint_strength))});
    }
    if (chapter.topic == Topic::machining && strength > faded_strength) {
        const Lump& lump = lump_of(*findings.machining, index);
        marks_.ghosts.push_back({ghost_of({lump.triangles, lump.edges}, Operation::cut).mesh, colour});
    }
    if (strength < 1 || item.kind == "cannot_be_made") {
        return;
    }
    if (chapter.topic == Topic::specifications && !item.faces.empty()) {
        const Triangles& mesh = findings.part.faces[item.faces.front()].triangles;
        const auto& [a, b, c] = mesh.corners[mesh.corners.size() / 2];
        const Vec3 at = (mesh.points[a] + mesh.points[b] + mesh.points[c]) / 3;
        const auto stacked = std::ranges::count(marks_.labels, to_glm(at), &Label::at);
        add_label(Item{item.kind}.title() + "  " + item.detail(), at, colour, static_cast<float>(stacked) * flag_lift);
    }
    if (!item.at) {
        return;
    }
    Vec3 at = *item.at;
    if (chapter.topic == Topic::features && !item.directions.empty()) {
        const Vec3& way = item.directions.front();
        at += reach_of(findings.part, item.faces, at, way) * way;
        add_arrow(at, way, arrow_length * size_, colour);
        at += arrow_length * size_ * way;
    }
    // The first fault of each kind says what its colour means.
    const bool named = chapter.topic == Topic::moulding && (index == 0 || chapter.items[index - 1].kind != item.kind);
    add_label(std::to_string(index + 1) + (named ? "  " + item.title() : ""), at, colour);
}

void ManufacturingOverlay::add_turning(const Turning& turning) {
    const Frame frame = frame_along(
        turning.axis, std::abs(turning.axis.z()) < 0.9 ? Vec3(Vec3::UnitZ()) : Vec3(1, 1, 0), turning.origin);
    const auto place = [&](const Vec2& point) { return frame.to_model({point.y(), 0, point.x()}); };
    const auto trace = [&](const manufacturing::ProfileEdge& edge, const Colour& colour) {
        std::vector<Vec3> points;
        std::ranges::transform(edge.points, std::back_inserter(points), place);
        marks_.lines.push_back(line_through(points, colour, 3, 0.7F));
        return Vec3((points[points.size() / 2] + points[(points.size() - 1) / 2]) / 2);
    };
    for (const manufacturing::ProfileEdge& edge : turning.profile) {
        add_label({edge.letter()}, trace(edge, palette::add), palette::add);
    }
    for (const Bore& bore : turning.bores) {
        for (const manufacturing::ProfileEdge& edge : bore.edges) {
            trace(edge, palette::cut);
        }
    }
    const double radius = turning.diameter / 2;
    const Stock blank{frame.to_model({-radius, -radius, 0}),
                      {frame.axes.col(0), frame.axes.col(1), turning.axis},
                      {turning.diameter, turning.diameter, turning.length},
                      turning.diameter,
                      {{"", turning.axis}}};
    for (const std::vector<Vec3>& line : stock_outline(blank)) {
        marks_.lines.push_back(line_through(line, stock_colour, 1.2F, 0.3F));
    }
    const double overrun = arrow_length * size_;
    marks_.lines.push_back(
        line_through({place({-overrun, 0}), place({turning.length + overrun, 0})}, palette::ink, 1.2F, 0.5F));
}

void ManufacturingOverlay::add_arrow(const Vec3& tip, const Vec3& towards_tail, double length, const Colour& colour) {
    marks_.lines.push_back(line_through({tip + length * towards_tail, tip}, colour, 2.5F, 0.3F));
    const Frame frame = frame_along(towards_tail, Vec3::UnitX(), tip);
    const double head = arrow_head * size_;
    for (const Vec3& barb : {Vec3(0.4, 0, 1), Vec3(0, 0.4, 1)}) {
        marks_.lines.push_back(
            line_through({frame.to_model(head * barb), tip, frame.to_model(head * Vec3(-barb.x(), -barb.y(), 1))},
                         colour, 2.5F, 0.3F));
    }
}

void ManufacturingOverlay::add_label(std::string text, const Vec3& at, const Colour& plate, float lift) {
    marks_.labels.push_back({std::move(text), to_glm(at), {0, lift}, number_size, palette::paper, plate});
}

void ManufacturingOverlay::show(const BuiltPart& part, Scene& scene) const {
    const bool same_part = part.faces.size() == face_count_ && std::ranges::all_of(tints_, [&](const Tint& tint) {
                               return part.faces[tint.face].name == tint.name;
                           });
    if (same_part) {
        for (const Tint& tint : tints_) {
            scene.tint(tint.face, tint.colour);
        }
    } else {
        std::map<FaceName, Colour> by_name;
        for (const Tint& tint : tints_) {
            by_name[tint.name] = tint.colour;
        }
        for (std::size_t face = 0; face < part.faces.size(); ++face) {
            if (const auto known = by_name.find(part.faces[face].name); known != by_name.end()) {
                scene.tint(face, known->second);
            }
        }
    }
    std::ranges::copy(marks_.ghosts, std::back_inserter(scene.ghosts));
    std::ranges::copy(marks_.lines, std::back_inserter(scene.lines));
    std::ranges::copy(marks_.dots, std::back_inserter(scene.dots));
    std::ranges::copy(marks_.labels, std::back_inserter(scene.labels));
}

} // namespace trihedra
