#include "strokes/formats/inkml_context.hpp"

#include "base/input_limits.hpp"
#include "strokes/formats/inkml_format.hpp"

#include <fmt/format.h>

#include <chrono>
#include <sstream>

namespace trihedra::inkml {
namespace {

/// ms since 1970 of "2024-11-17T14:40:01.152". Only differences matter, so the time zone does not.
std::optional<double> parse_date(const char* text) {
    std::istringstream stream(text);
    stream.imbue(std::locale::classic());
    short year = 0;
    unsigned month = 0;
    unsigned day = 0;
    double hour = 0;
    double minute = 0;
    double second = 0;
    char separator = 0;
    stream >> year >> separator >> month >> separator >> day >> separator;
    stream >> hour >> separator >> minute >> separator >> second;
    const auto date = std::chrono::year(year) / std::chrono::month(month) / std::chrono::day(day);
    if (!stream || !date.ok()) {
        return std::nullopt;
    }
    const auto days = static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
    return (((days * 24 + hour) * 60 + minute) * 60 + second) * 1000;
}

tl::unexpected<Failure> endless(std::string_view elements) {
    return fail("", fmt::format("{} refer to each other in a circle, or more than {} deep", elements, max_nesting));
}

/// A source brings its own format, unless one is given beside it.
Result<Context> with_format(Context context, pugi::xml_node format, pugi::xml_node source) {
    format = format ? format : child_named(source, "traceFormat");
    if (!format && !source) {
        return context;
    }
    context.format_element = format ? format : context.format_element;
    context.source_element = source ? source : context.source_element;
    return read_format(context.format_element, context.source_element).map([&](const TraceFormat& read) {
        context.format = read;
        return context;
    });
}

bool moves_ink(pugi::xml_node canvas_transform) {
    const std::string_view type = child_named(canvas_transform, "mapping").attribute("type").as_string("unknown");
    return type != "identity" && type != "unknown";
}

} // namespace

Result<Context> Contexts::named_by(pugi::xml_node element, const Context& otherwise, int depth) {
    if (!element.attribute("contextRef")) {
        return otherwise;
    }
    return references_.follow(element, "contextRef").and_then([&](pugi::xml_node context) -> Result<Context> {
        const auto found = known_.find(context);
        return found != known_.end() ? found->second : read(context, {}, depth + 1);
    });
}

Result<Context> Contexts::changed_by(pugi::xml_node element, const Context& current) {
    if (name_of(element) == "context") {
        return read(element, current, 0);
    }
    return name_of(element) == "traceFormat" ? with_format(current, element, {}) : with_format(current, {}, element);
}

Result<Context> Contexts::read(pugi::xml_node element, const Context& inherited, int depth) {
    if (depth > max_nesting) {
        return endless("contexts");
    }
    const auto format = references_.part(element, "traceFormat");
    const auto source = references_.part(element, "inkSource");
    const auto timestamp = references_.part(element, "timestamp");
    const auto transform = references_.part(element, "canvasTransform");
    for (const auto* part : {&format, &source, &timestamp, &transform}) {
        if (!*part) {
            return fail(part->error());
        }
    }
    if (moves_ink(*transform)) {
        return fail("", "a canvasTransform is not supported", "export the ink with the transform applied");
    }
    return named_by(element, inherited, depth)
        .and_then([&](Context context) {
            if (!*format && element.attribute("traceFormatRef")) {
                context = {.start = context.start}; // it names the default format
            }
            return with_format(context, *format, *source);
        })
        .and_then([&](Context context) {
            return (*timestamp ? time_of(*timestamp) : context.start).map([&](double start) {
                context.start = start;
                return known_[element] = context;
            });
        });
}

Result<double> Contexts::time_of(pugi::xml_node timestamp) const {
    double offset = 0;
    for (int depth = 0; depth <= max_nesting; ++depth) {
        offset += number_in(timestamp, "timeOffset").value_or(0);
        const std::optional<double> time = timestamp.attribute("time")
                                               ? number_in(timestamp, "time")
                                               : parse_date(timestamp.attribute("timeString").value());
        if (time || !timestamp) {
            return time.value_or(0) + offset;
        }
        const Result<pugi::xml_node> earlier = references_.follow(timestamp, "timestampRef");
        if (!earlier) {
            return fail(earlier.error());
        }
        timestamp = *earlier;
    }
    return endless("timestamps");
}

} // namespace trihedra::inkml
