#include "strokes/formats/inkml.hpp"

#include "base/input_limits.hpp"
#include "base/json_file.hpp"
#include "strokes/formats/inkml_context.hpp"

#include <fmt/format.h>

#include <set>

namespace trihedra {
namespace inkml {
namespace {

/// A comment or a CDATA section splits an element's text.
std::string text_of(pugi::xml_node element) {
    std::string text;
    for (const pugi::xml_node child : element) {
        text.append(child.value()).push_back(' ');
    }
    return text;
}

/// Samples without a time channel are spread over the trace's duration. A start alone, which is what Office writes,
/// says nothing of the pause after it, so then they stay without times.
void place_in_time(std::vector<InkSample>& samples, pugi::xml_node trace, const Context& context) {
    const std::optional<double> offset = number_in(trace, "timeOffset");
    const std::optional<double> duration = number_in(trace, "duration");
    const auto intervals = static_cast<double>(std::max<std::size_t>(samples.size(), 2) - 1);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        std::optional<double>& time = samples[i].time;
        if (!context.format.time && offset && duration) {
            time = *duration * static_cast<double>(i) / intervals;
        }
        if (time) {
            *time += context.start + offset.value_or(0);
        }
    }
}

class InkReader {
public:
    InkReader(pugi::xml_node ink, std::string source)
        : source_(std::move(source)), references_(ink), contexts_(references_) {}

    Result<> read_children(pugi::xml_node parent, Context context, int depth) {
        for (const pugi::xml_node child : parent) {
            const std::string_view name = name_of(child);
            if (name == "context" || name == "traceFormat" || name == "inkSource") {
                const Result<Context> changed = contexts_.changed_by(child, context);
                if (!changed) {
                    return fail(changed.error());
                }
                context = *changed;
            } else if (Result<> drawn = draw(child, context, depth + 1); !drawn) {
                return drawn;
            }
        }
        return {};
    }

    std::vector<InkmlStroke> strokes;

private:
    /// Each trace is drawn once: views mostly label ink that is on the page already.
    Result<> draw(pugi::xml_node element, const Context& outer, int depth) {
        const std::string_view name = name_of(element);
        if ((name != "trace" && name != "traceGroup" && name != "traceView") || !drawn_.insert(element).second) {
            return {};
        }
        if (depth > max_nesting) {
            return fail("", fmt::format("nested more than {} levels deep", max_nesting));
        }
        return contexts_.named_by(element, outer).and_then([&](const Context& context) {
            if (name == "trace") {
                return draw_trace(element, context);
            }
            return draw_viewed(element, context, depth).and_then([&] {
                return read_children(element, context, depth);
            });
        });
    }

    /// Ink among the definitions shows only where a view names it.
    Result<> draw_viewed(pugi::xml_node view, const Context& context, int depth) {
        const pugi::xml_node viewed = references_.follow(view, "traceDataRef").value_or(pugi::xml_node());
        pugi::xml_node holder = viewed.parent();
        for (int level = 0; level < max_nesting && name_of(holder) == "traceGroup"; ++level) {
            holder = holder.parent();
        }
        if (name_of(holder) != "definitions") {
            return {};
        }
        if (view.attribute("from") || view.attribute("to")) {
            return fail("", "a traceView of part of a definition is not supported");
        }
        return draw(viewed, context, depth + 1);
    }

    Result<> draw_trace(pugi::xml_node trace, const Context& context) {
        if (++traces_ > max_steps) {
            return fail("", fmt::format("the file has more than {} traces", max_steps));
        }
        if (std::string_view(trace.attribute("type").value()) == "penUp") {
            return {};
        }
        const std::string place = fmt::format("{}: trace {}", source_, traces_);
        Result<std::vector<InkSample>> samples = decode_trace(text_of(trace), context.format, place);
        if (!samples) {
            return fail(samples.error());
        }
        place_in_time(*samples, trace, context);
        if (!run_clock_on(*samples)) {
            return fail(place, "a time is not a finite number");
        }
        std::vector<InkSample>& stroke = stroke_for(trace, place).samples;
        stroke.insert(stroke.end(), samples->begin(), samples->end());
        if (stroke.size() > max_points_per_stroke) {
            return fail(place, fmt::format("the stroke has more than {} points", max_points_per_stroke));
        }
        return {};
    }

    /// A sketch's time starts at 0 and runs on, where some files start again with each trace. False on overflow.
    bool run_clock_on(std::vector<InkSample>& samples) {
        if (!samples.empty() && samples.front().time) {
            const double start = *samples.front().time;
            clock_shift_ = latest_time_ ? std::max(clock_shift_, *latest_time_ - start) : -start;
        }
        for (InkSample& sample : samples) {
            if (sample.time) {
                latest_time_ = *sample.time += clock_shift_;
            }
        }
        return std::ranges::all_of(samples, [](const InkSample& s) { return std::isfinite(s.time.value_or(0)); });
    }

    /// The stroke that the trace continues, or else a new one.
    Stroke& stroke_for(pugi::xml_node trace, const std::string& place) {
        const auto prior = stroke_of_trace_.find(references_.follow(trace, "priorRef").value_or(pugi::xml_node()));
        const std::size_t index = prior != stroke_of_trace_.end() ? prior->second : strokes.size();
        if (index == strokes.size()) {
            strokes.push_back({Stroke(), place});
        }
        stroke_of_trace_[trace] = index;
        return strokes[index].stroke;
    }

    std::string source_;
    References references_;
    Contexts contexts_;
    std::set<pugi::xml_node> drawn_;
    std::map<pugi::xml_node, std::size_t> stroke_of_trace_;
    std::size_t traces_ = 0;
    std::optional<double> latest_time_;
    double clock_shift_ = 0; ///< ms, from the file's time to the sketch's
};

} // namespace
} // namespace inkml

Result<std::vector<InkmlStroke>> parse_inkml(std::string_view text, const std::string& source) {
    // pugixml skips a DOCTYPE, so it neither expands nor fetches the entities that one declares.
    pugi::xml_document document;
    const auto parsed = document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    const pugi::xml_node root = document.document_element();
    if (!parsed) {
        const std::string_view before = text.substr(0, parsed.offset);
        const bool cut_short =
            inkml::name_of(root) == "ink" && !text.substr(0, text.find_last_not_of(" \t\r\n") + 1).ends_with("ink>");
        return fail(fmt::format("{}: line {}", source, std::ranges::count(before, '\n') + 1),
                    cut_short ? "the InkML file is cut short"
                              : fmt::format("not valid XML ({})", parsed.description()));
    }
    if (inkml::name_of(root) != "ink") {
        return fail(source,
                    fmt::format(R"(not an InkML file: its root is {}, not "ink")", quoted_briefly(root.name())));
    }
    inkml::InkReader reader(root, source);
    if (const Result<> read = reader.read_children(root, {}, 0); !read) {
        Failure failure = read.error();
        failure.subject = failure.subject.empty() ? source : failure.subject;
        return fail(failure);
    }
    return std::move(reader.strokes);
}

} // namespace trihedra
