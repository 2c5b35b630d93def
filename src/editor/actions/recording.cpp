#include "editor/actions/recording.hpp"

#include "base/files.hpp"
#include "base/input_limits.hpp"
#include "base/json_file.hpp"
#include "base/text.hpp"
#include "strokes/formats/inkml.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

using Json = nlohmann::json;

constexpr int version = 1;

bool is_numbers(const Json& value) {
    return value.is_array() && std::all_of(value.begin(), value.end(), [](const Json& v) { return v.is_number(); });
}

Result<Stroke> parse_stroke(const Json& points, Medium medium, const Viewpoint& viewpoint, const std::string& place) {
    const std::size_t axes = medium == Medium::pen ? 2 : 3;
    const char* form = medium == Medium::pen ? "[x, y] or [x, y, t]" : "[x, y, z] or [x, y, z, t]";
    if (!points.is_array()) {
        return fail(place, fmt::format("a stroke must be a list of points, each {}", form));
    }
    if (points.size() > max_points_per_stroke) {
        return fail(place, fmt::format("the stroke has more than {} points", max_points_per_stroke));
    }
    Stroke stroke{medium, viewpoint};
    for (const Json& point : points) {
        const auto where = [&] { return fmt::format("{}, point {}", place, stroke.samples.size() + 1); };
        if (!is_numbers(point) || point.size() < axes || point.size() > axes + 2) {
            return fail(where(), fmt::format("expected numbers {}, which pressure may follow", form));
        }
        const Vec3 at(point[0].get<double>(), point[1].get<double>(), axes == 3 ? point[2].get<double>() : 0);
        if (at.cwiseAbs().maxCoeff() > largest_length) {
            return fail(where(), fmt::format("a coordinate is beyond the limit of {} mm", largest_length));
        }
        stroke.samples.push_back({medium == Medium::pen ? viewpoint.view.on_plane(at.head<2>()) : at,
                                  point.size() > axes ? std::optional(point[axes].get<double>()) : std::nullopt,
                                  point.size() > axes + 1 ? std::clamp(point[axes + 1].get<double>(), 0.0, 1.0) : 1});
    }
    return stroke;
}

Result<Viewpoint> parse_viewpoint(const Json& step, Viewpoint viewpoint, const std::string& place) {
    if (const auto view = step.find("view"); view != step.end()) {
        if (!is_numbers(*view) || view->size() != 3 || std::count(view->begin(), view->end(), 0) > 0) {
            return fail(place, R"("view" must be an isometric direction such as [1, -1, 1])");
        }
        viewpoint.view =
            IsoView::nearest({(*view)[0].get<double>(), (*view)[1].get<double>(), (*view)[2].get<double>()});
    }
    if (const auto span = step.find("span"); span != step.end()) {
        if (!span->is_number() || *span <= 0 || *span > 10 * largest_length) {
            return fail(place, R"("span" must be a positive number of millimetres)");
        }
        viewpoint.span = span->get<double>();
    }
    return viewpoint;
}

std::optional<Argument> parse_argument(const Json& value) {
    if (value.is_boolean()) {
        return value.get<bool>();
    }
    if (value.is_number()) {
        return value.get<double>();
    }
    if (value.is_string()) {
        return value.get<std::string>();
    }
    if (is_numbers(value)) {
        return value.get<std::vector<double>>();
    }
    if (value.is_array() && !value.empty() && std::all_of(value.begin(), value.end(), std::mem_fn(&Json::is_string))) {
        return value.get<std::vector<std::string>>();
    }
    if (!value.is_array() || !std::all_of(value.begin(), value.end(), is_numbers)) {
        return std::nullopt;
    }
    std::vector<double> numbers;
    for (const Json& point : value) {
        numbers.insert(numbers.end(), point.begin(), point.end());
    }
    return numbers;
}

Result<ActionCall> parse_action(const Json& step, const Viewpoint& viewpoint, const std::string& place) {
    if (!step["do"].is_string()) {
        return fail(place, R"("do" must name an action, such as "confirm")");
    }
    ActionCall call{step["do"].get<std::string>(), {}, viewpoint};
    for (const auto& [key, value] : step.items()) {
        if (key == "do" || key == "author" || key == "view" || key == "span") {
            continue;
        }
        const auto argument = parse_argument(value);
        if (!argument) {
            return fail(place, quoted_briefly(key) + " must be a number, a list of numbers, a word, true or false");
        }
        call.arguments.emplace(key, *argument);
    }
    return call;
}

class RecordingReader {
public:
    Result<> read(const Json& step, const std::string& place) {
        if (!step.is_object()) {
            return fail(place, "a step must be a JSON object");
        }
        if (step.contains("author") && !step["author"].is_string()) {
            return fail(place, R"("author" must be a name in quotes)");
        }
        const std::string author = step.value("author", "");
        // An author sees what the nameless one sees until given a view of their own.
        const auto viewpoint = parse_viewpoint(step, viewpoints_[viewpoints_.contains(author) ? author : ""], place);
        if (!viewpoint) {
            return fail(viewpoint.error());
        }
        const bool looks = step.contains("view") || step.contains("span");
        if (looks) {
            viewpoints_[author] = *viewpoint;
        }

        const std::size_t inputs = step.count("pen") + step.count("air") + step.count("do");
        if (inputs > 1 || (inputs == 0 && !looks)) {
            return fail(place, R"(a step must have one of "pen", "air" and "do", or else "view" or "span")");
        }
        const auto append = [&](auto input) { recording.steps.push_back({author, std::move(input), place}); };
        if (step.contains("do")) {
            return parse_action(step, *viewpoint, place).map(append);
        }
        if (step.contains("pen")) {
            return parse_stroke(step["pen"], Medium::pen, *viewpoint, place).map(append);
        }
        return inputs == 0 ? Result<>() : parse_stroke(step["air"], Medium::air, *viewpoint, place).map(append);
    }

    Recording recording;

private:
    std::map<std::string, Viewpoint> viewpoints_;
};

Result<Recording> to_recording(const Json& document, const std::string& source) {
    if (const Result<> known = check_version(document, version, "sketch", source); !known) {
        return fail(known.error());
    }
    const auto steps = document.find("steps");
    if (steps == document.end() || !steps->is_array()) {
        return fail(source, R"(a sketch file needs a list of "steps")");
    }
    if (steps->size() > max_steps) {
        return fail(source, fmt::format("the sketch has more than {} steps", max_steps));
    }
    RecordingReader reader;
    for (std::size_t i = 0; i < steps->size(); ++i) {
        if (const Result<> read = reader.read((*steps)[i], fmt::format("{}: step {}", source, i + 1)); !read) {
            return fail(read.error());
        }
    }
    return std::move(reader.recording);
}

Json points_of(const Stroke& stroke) {
    const auto micrometres = [](double value) { return std::round(value * 1000) / 1000; };
    Json points = Json::array();
    for (const InkSample& sample : stroke.samples) {
        const Vec2 flat = stroke.viewpoint.view.project(sample.at);
        Json point = stroke.medium == Medium::pen
                         ? Json{micrometres(flat.x()), micrometres(flat.y())}
                         : Json{micrometres(sample.at.x()), micrometres(sample.at.y()), micrometres(sample.at.z())};
        if (sample.time) {
            point.push_back(std::round(*sample.time * 10) / 10);
            if (sample.pressure != 1) {
                point.push_back(std::round(sample.pressure * 100) / 100);
            }
        }
        points.push_back(std::move(point));
    }
    return points;
}

Json step_to_json(const RecordedStep& step) {
    Json json;
    if (const auto* stroke = std::get_if<Stroke>(&step.input)) {
        json[stroke->medium == Medium::pen ? "pen" : "air"] = points_of(*stroke);
    } else {
        const auto& call = std::get<ActionCall>(step.input);
        json["do"] = call.id;
        for (const auto& argument : call.arguments) {
            std::visit([&](const auto& value) { json[argument.first] = value; }, argument.second);
        }
    }
    const Viewpoint viewpoint = std::visit([](const auto& input) { return input.viewpoint; }, step.input);
    json["view"] = viewpoint.view.signs;
    if (viewpoint.span) {
        json["span"] = *viewpoint.span;
    }
    if (!step.author.empty()) {
        json["author"] = step.author;
    }
    return json;
}

} // namespace

Result<Recording> read_recording(const std::filesystem::path& path) {
    return read_file(path, max_file_bytes).and_then([&](const std::string& bytes) {
        return parse_recording(bytes, path.string());
    });
}

Result<Recording> parse_recording(std::string_view bytes, const std::string& source) {
    const Result<std::string> text = decode_text(bytes, source);
    if (!text) {
        return fail(text.error());
    }
    if (const std::size_t first = text->find_first_not_of(" \t\r\n"); (*text)[first] == '<') {
        return parse_inkml(*text, source).map([](std::vector<InkmlStroke> traces) {
            Recording recording;
            for (InkmlStroke& trace : traces) {
                recording.steps.push_back({"", std::move(trace.stroke), std::move(trace.place)});
            }
            return recording;
        });
    }
    return parse_json(*text, source).and_then([&](const Json& document) { return to_recording(document, source); });
}

std::string to_json(const Recording& recording) {
    std::vector<std::string> lines;
    lines.reserve(recording.steps.size());
    for (const RecordedStep& step : recording.steps) {
        lines.push_back(to_json(step));
    }
    return recording_of_lines(lines);
}

std::string to_json(const RecordedStep& step) {
    return step_to_json(step).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string recording_of_lines(const std::vector<std::string>& lines) {
    return fmt::format("{{\"version\": {}, \"steps\": [\n{}\n]}}\n", version, fmt::join(lines, ",\n"));
}

} // namespace trihedra
