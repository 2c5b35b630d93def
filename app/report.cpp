#include "app/report.hpp"

#include "app/profile_report.hpp"
#include "base/text.hpp"
#include "editor/presentation/describe.hpp"
#include "editor/presentation/snapshot.hpp"
#include "part/dimensions.hpp"
#include "part/intent.hpp"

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

Json feature_report(Feature feature, const FeatureRecord& record, const BuiltFeature& built) {
    if (built.through_length > 0) {
        *extruded_length(feature.shape) = built.through_length;
    }
    Json values = Json::object();
    for (const Dimension& dimension : dimensions_of(feature)) {
        values[dimension.id.name] = tidy_number(dimension.value);
    }
    Json report{{"id", feature.id.text()},
                {"shape", shape_name(feature.shape)},
                {"operation", operation_name(feature.operation)},
                {"name", feature.name},
                {"parameters", values},
                {"bounds", bounds_report(built.bounds)},
                {"through", feature.through},
                {"suppressed", feature.suppressed},
                {"mirrored", feature.mirror.has_value()},
                {"expressions", record.expressions},
                {"why", record.why}};
    report.update(sketch_report(feature));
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
    for (const auto& [author, session] : editor.sessions()) {
        if (!session.fresh_ink().empty()) {
            return editor.status(session).hint;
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
    const Design& design = editor.model().document.design();
    for (const Feature& feature : *editor.model().solved_features()) {
        features.push_back(
            feature_report(placed_in(*part, feature), *design.find(feature.id), part->features[features.size()]));
    }
    Json named = Json::object();
    for (const auto& [name, expression] : design.parameters()) {
        const Result<double> value = design.evaluate(name);
        named[name] = {{"expression", expression}, {"value", value ? Json(tidy_number(*value)) : Json()}};
    }
    Json report{{"features", features},
                {"parameters", named},
                {"part",
                 {{"valid", part->valid},
                  {"solids", part->solids},
                  {"faces", part->faces.size()},
                  {"volume", tidy_number(part->volume)},
                  {"bounds", bounds_report(part->bounds)}}},
                {"unused_strokes", editor.unused_strokes()},
                {"warnings", editor.warnings()}};
    if (const std::string hint = unfinished_hint(editor); !hint.empty()) {
        report["hint"] = hint;
    }
    if (!editor.answers().empty()) {
        report["answers"] = editor.answers();
    }
    return report;
}

void print_warnings(std::span<const std::string> warnings) {
    for (const std::string& warning : warnings) {
        // A file's own names must not be able to drive the terminal.
        fmt::print(stderr, "trihedra: warning: {}\n", to_utf8(printable_characters(warning)));
    }
}

Subscription print_warnings_of(Workspace& workspace) {
    return workspace.on_snapshot([&workspace, printed = std::set<std::string>()]() mutable {
        const auto snapshot = workspace.live_snapshot();
        for (const std::string& warning : snapshot->newcomer.warnings) {
            if (printed.insert(warning).second) {
                print_warnings({&warning, 1});
            }
        }
    });
}

void print_part(Editor& editor, bool with_reasons) {
    const auto part = editor.model().part();
    print_warnings(editor.warnings());
    for (const std::string& answer : editor.answers()) {
        fmt::print("{}\n", answer);
    }
    const Design& design = editor.model().document.design();
    for (const auto& [name, expression] : design.parameters()) {
        fmt::print("{} = {}\n", name, expression);
    }
    for (const Feature& feature : *editor.model().solved_features()) {
        const FeatureRecord& record = *design.find(feature.id);
        const BuiltFeature& built = *std::ranges::find(part->features, feature.id, &BuiltFeature::id);
        fmt::print("{:<4} {:<9} {:<24} {}{}\n", feature.id.text(), operation_name(feature.operation), title_of(feature),
                   sizes_text(feature), feature.suppressed ? " (suppressed)" : "");
        for (const auto& [name, expression] : record.expressions) {
            fmt::print("     {} = {}\n", name, expression);
        }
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
