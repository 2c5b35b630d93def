#include "app/commands.hpp"
#include "app/report.hpp"
#include "base/overloaded.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

Json point(const Vec2& at) {
    return {tidy_number(at.x()), tidy_number(at.y())};
}

Json curve_report(const Curve& curve) {
    Json report{{"kind", kind_name(curve)}};
    const auto circle = [&](const Circle& whole) {
        report["centre"] = point(whole.centre);
        report["radius"] = tidy_number(whole.radius);
    };
    const auto ellipse = [&](const Ellipse& whole) {
        report["centre"] = point(whole.centre);
        report["major"] = tidy_number(whole.major);
        report["minor"] = tidy_number(whole.minor);
        report["rotation"] = tidy_number(degrees(whole.rotation));
    };
    const auto angles = [&](const auto& arc) {
        report["start"] = tidy_number(degrees(arc.start));
        report["sweep"] = tidy_number(degrees(arc.sweep));
    };
    if (!is_closed(curve)) {
        report["from"] = point(point_at(curve, 0));
        report["to"] = point(point_at(curve, 1));
    }
    std::visit(Overloaded{[](const Line&) {}, circle, ellipse,
                          [&](const Arc& arc) {
                              circle(arc.circle);
                              angles(arc);
                          },
                          [&](const EllipticalArc& arc) {
                              ellipse(arc.ellipse);
                              angles(arc);
                          },
                          [&](const Spline& spline) {
                              report["closed"] = spline.closed;
                              std::ranges::transform(spline.poles, std::back_inserter(report["poles"]), point);
                          }},
               curve);
    return report;
}

void print_stroke(std::size_t number, const Json& segments) {
    fmt::print("Stroke {}{}\n", number, segments.empty() ? ": too short to fit" : "");
    for (const Json& segment : segments) {
        fmt::print("  {:<14}", segment["kind"].get<std::string>());
        for (const auto& [name, value] : segment.items()) {
            if (name == "poles") {
                fmt::print("  {} poles", value.size());
            } else if (value.is_array()) {
                fmt::print("  {} ({:.1f}, {:.1f})", name, value[0].get<double>(), value[1].get<double>());
            } else if (value.is_number()) {
                fmt::print("  {} {:.1f}", name, value.get<double>());
            }
        }
        fmt::print("\n");
    }
}

} // namespace

Result<> run_fit(const std::filesystem::path& file, bool json) {
    return read_recording(file).map([json](const Recording& recording) {
        Json strokes = Json::array();
        for (const RecordedStep& step : recording.steps) {
            if (const auto* stroke = std::get_if<Stroke>(&step.input)) {
                Json segments = Json::array();
                for (const Segment& segment :
                     fit_stroke(project(*stroke, stroke->viewpoint.projection()), sample_times(*stroke))) {
                    segments.push_back(curve_report(segment.curve));
                }
                if (!json) {
                    print_stroke(strokes.size(), segments);
                }
                strokes.push_back({{"segments", segments}});
            }
        }
        if (json) {
            print_json({{"strokes", strokes}});
        }
    });
}

} // namespace trihedra
