#include "editor/actions/recording.hpp"

#include "base/files.hpp"
#include "base/input_limits.hpp"
#include "base/json_file.hpp"
#include "base/text.hpp"
#include "editor/actions/actions.hpp"
#include "strokes/formats/inkml.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

using Json = nlohmann::json;

constexpr int version = 1;
constexpr std::array viewpoint_keys{"view", "up", "span", "unit", "section"};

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
    const Projection plane = viewpoint.projection();
    for (const Json& point : points) {
        const auto where = [&] { return fmt::format("{}, point {}", place, stroke.samples.size() + 1); };
        if (!is_numbers(point) || point.size() < axes || point.size() > axes + 2) {
            return fail(where(), fmt::format("expected numbers {}, which pressure may follow", form));
        }
        const Vec3 at(point[0].get<double>(), point[1].get<double>(), axes == 3 ? point[2].get<double>() : 0);
        if (at.cwiseAbs().maxCoeff() > largest_length) {
            return fail(where(), fmt::format("a coordinate is beyond the limit of {} mm", largest_length));
        }
        stroke.samples.push_back({medium == Medium::pen ? plane.on_plane(at.head<2>()) : at,
                                  point.size() > axes ? std::optional(point[axes].get<double>()) : std::nullopt,
                                  point.size() > axes + 1 ? std::clamp(point[axes + 1].get<double>(), 0.0, 1.0) : 1});
    }
    return stroke;
}

/// The first three of so many numbers; zero if the step has no such list.
Vec3 vector_in(const Json& step, const char* key, std::size_t count = 3) {
    const auto list = step.find(key);
    if (list == step.end() || !is_numbers(*list) || list->size() != count) {
        return Vec3::Zero();
    }
    return {(*list)[0].get<double>(), (*list)[1].get<double>(), (*list)[2].get<double>()};
}

Result<Viewpoint> parse_viewpoint(const Json& step, Viewpoint viewpoint, const std::string& place) {
    if (step.contains("view") || step.contains("up")) {
        const Vec3 eye = vector_in(step, "view");
        viewpoint.view = IsoView::nearest(eye);
        viewpoint.square_on = Projection::from(eye, vector_in(step, "up"));
        if (step.contains("up") && !viewpoint.square_on) {
            return fail(place, R"("view" and "up" must be two different directions, such as [0, 0, 1] and [0, 1, 0])");
        }
        if (!viewpoint.square_on && (eye.array() == 0).any()) {
            return fail(place, R"("view" must be an isometric direction such as [1, -1, 1])",
                        R"(add "up" to look square on)");
        }
    }
    if (const auto unit = step.find("unit"); unit != step.end()) {
        if (*unit != symbol_of(Unit::inch) && *unit != symbol_of(Unit::millimetre)) {
            return fail(place, R"("unit" must be "mm" or "in")");
        }
        viewpoint.unit = *unit == symbol_of(Unit::inch) ? Unit::inch : Unit::millimetre;
    }
    if (const auto section = step.find("section"); section != step.end()) {
        const Vec3 normal = vector_in(step, "section", 4);
        const double length = normal.stableNorm();
        if (!section->is_null() && !(length > 1e-9)) {
            return fail(place, R"("section" must be a normal and an offset, [x, y, z, offset], or null)");
        }
        viewpoint.section.reset();
        if (!section->is_null()) {
            viewpoint.section = HalfSpace{normal / length, (*section)[3].get<double>() / length};
        }
    }
    if (const auto span = step.find("span"); span != step.end() && span->is_null()) {
        viewpoint.span.reset();
    } else if (span != step.end()) {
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
        if (key == "do" || key == "author" || std::ranges::count(viewpoint_keys, key) > 0) {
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
        const Viewpoint before = viewpoints_[viewpoints_.contains(author) ? author : ""];
        const auto viewpoint = parse_viewpoint(step, before, place);
        if (!viewpoint) {
            return fail(viewpoint.error());
        }
        const bool looks = std::ranges::any_of(viewpoint_keys, [&](const char* key) { return step.contains(key); });

        const std::size_t inputs = step.count("pen") + step.count("air") + step.count("do");
        if (looks) {
            // A recorded step states the unit and the section only while it has them, so those are for it alone.
            Viewpoint lasting = *viewpoint;
            if (inputs > 0) {
                lasting.unit = before.unit;
                lasting.section = before.section;
            }
            viewpoints_[author] = lasting;
        }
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

/// Fine enough to leave typed coordinates as they are, and coarse enough to undo the noise of projecting them.
double recorded_length(double millimetres) {
    return std::round(millimetres * 1e9) / 1e9;
}

double thousandths(double value) {
    return std::abs(value) < 1e12 ? std::round(value * 1e3) / 1e3 : value;
}

Json points_of(const Stroke& stroke) {
    Json points = Json::array();
    for (const InkSample& sample : stroke.samples) {
        const Vec2 flat = stroke.viewpoint.projection().project(sample.at).unaryExpr(&recorded_length);
        const Vec3 at = sample.at.unaryExpr(&recorded_length);
        Json point = stroke.medium == Medium::pen ? Json{flat.x(), flat.y()} : Json{at.x(), at.y(), at.z()};
        if (sample.time) {
            point.push_back(thousandths(*sample.time));
            if (sample.pressure != 1) {
                point.push_back(thousandths(sample.pressure));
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
    const auto numbers = [](const Vec3& vector) { return Json{vector.x(), vector.y(), vector.z()}; };
    if (viewpoint.square_on) {
        json["view"] = numbers(viewpoint.eye());
        json["up"] = numbers(viewpoint.up());
    }
    if (viewpoint.unit != Unit::millimetre) {
        json["unit"] = symbol_of(viewpoint.unit);
    }
    if (viewpoint.section) {
        (json["section"] = numbers(viewpoint.section->normal)).push_back(viewpoint.section->offset);
    }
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
    bool has_span = false;
    for (const RecordedStep& step : recording.steps) {
        lines.push_back(next_line(step, has_span));
    }
    return recording_of_lines(lines);
}

std::string to_json(const RecordedStep& step) {
    return step_to_json(step).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string next_line(const RecordedStep& step, bool& has_span) {
    Json json = step_to_json(step);
    const auto* call = std::get_if<ActionCall>(&step.input);
    const bool draws = !call || info(check_call(*call).value_or(Action::pause)).group == ActionGroup::curve;
    if (has_span && draws && !json.contains("span")) {
        json["span"] = nullptr;
    }
    has_span = has_span || json.contains("span");
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Stroke as_recorded(Stroke stroke) {
    const Projection view = stroke.viewpoint.projection();
    for (InkSample& sample : stroke.samples) {
        sample.at = stroke.medium == Medium::pen ? view.on_plane(view.project(sample.at).unaryExpr(&recorded_length))
                                                 : Vec3(sample.at.unaryExpr(&recorded_length));
        sample.pressure = thousandths(sample.pressure);
        if (sample.time) {
            sample.time = thousandths(*sample.time);
        }
    }
    return stroke;
}

std::string recording_of_lines(const std::vector<std::string>& lines) {
    return fmt::format("{{\"version\": {}, \"steps\": [\n{}\n]}}\n", version, fmt::join(lines, ",\n"));
}

} // namespace trihedra
