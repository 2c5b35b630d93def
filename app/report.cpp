#include "app/report.hpp"

#include "editor/describe.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

Json bounds_report(const Bounds& bounds) {
    const auto corner = [&](const Vec3& point) {
        return bounds.isEmpty() ? Json{0, 0, 0}
                                : Json{tidy_number(point.x()), tidy_number(point.y()), tidy_number(point.z())};
    };
    return {{"min", corner(bounds.min())}, {"max", corner(bounds.max())}};
}

Json feature_report(const FeatureRecord& record, const BuiltFeature& built) {
    Feature feature = record.feature;
    if (feature.through && !built.failure) {
        *extruded_length(feature.shape) = built.through_length;
    }
    Json values = Json::object();
    for (const Parameter& parameter : parameters(feature.shape)) {
        values[std::string(parameter.name)] = tidy_number(parameter.value);
    }
    Json report{{"id", feature.id.text()},
                {"shape", shape_name(feature.shape)},
                {"operation", operation_name(feature.operation)},
                {"name", feature.name},
                {"parameters", values},
                {"bounds", bounds_report(built.bounds)},
                {"through", feature.through},
                {"why", record.why}};
    if (feature.anchor) {
        report["anchor"] = feature.anchor->text();
    }
    if (built.failure) {
        report["failure"] = {{"cause", built.failure->cause}, {"remedy", built.failure->remedy}};
    }
    return report;
}

/// What the first author with ink in hand should draw next.
std::string unfinished_hint(Editor& editor) {
    for (const auto& [author, sketcher] : editor.sketchers()) {
        if (!sketcher.fresh_ink().empty()) {
            return editor.status(sketcher).hint;
        }
    }
    return "";
}

} // namespace

double tidy_number(double value) {
    return std::round(value * 1e6) / 1e6 + 0.0; // the sum turns -0 into 0
}

void print_json(const Json& report) {
    fmt::print("{}\n", report.dump(-1, ' ', false, Json::error_handler_t::replace));
}

Json part_report(Editor& editor) {
    const auto part = editor.model().part();
    Json features = Json::array();
    for (const BuiltFeature& built : part->features) {
        features.push_back(feature_report(*editor.model().document.find(built.id), built));
    }
    Json report{{"features", features},
                {"part",
                 {{"valid", part->valid},
                  {"solids", part->solids},
                  {"faces", part->faces.size()},
                  {"volume", tidy_number(part->volume)},
                  {"bounds", bounds_report(part->bounds)}}},
                {"unused_strokes", editor.unused_strokes()}};
    if (const std::string hint = unfinished_hint(editor); !hint.empty()) {
        report["hint"] = hint;
    }
    if (!editor.answers().empty()) {
        report["answers"] = editor.answers();
    }
    return report;
}

void print_part(Editor& editor, bool with_reasons) {
    const auto part = editor.model().part();
    for (const std::string& answer : editor.answers()) {
        fmt::print("{}\n", answer);
    }
    for (const BuiltFeature& built : part->features) {
        const FeatureRecord& record = *editor.model().document.find(built.id);
        fmt::print("{:<4} {:<9} {:<24} {}\n", built.id.text(), operation_name(record.feature.operation),
                   title_of(record.feature), dimensions_of(record.feature));
        if (built.failure) {
            fmt::print("     not built: {}\n", Failure{"", built.failure->cause, built.failure->remedy}.message());
        }
        if (with_reasons && !record.why.empty()) {
            fmt::print("     {}\n", record.why);
        }
    }
    if (part->solids == 0) {
        fmt::print("There is no solid.\n");
    } else {
        const Vec3 size = part->bounds.sizes();
        fmt::print("{} solid{}, {:.6g} × {:.6g} × {:.6g} mm, {:.7g} mm³\n", part->solids, part->solids == 1 ? "" : "s",
                   size.x(), size.y(), size.z(), part->volume);
    }
    if (const std::vector<int> unused = editor.unused_strokes(); !unused.empty()) {
        const std::string hint = unfinished_hint(editor);
        fmt::print("Unused strokes, counting from 0: {}{}\n", fmt::join(unused, ", "),
                   hint.empty() ? "" : ". " + hint + ".");
    }
}

} // namespace trihedra
