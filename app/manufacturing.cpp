#include "app/manufacturing.hpp"

#include "app/load.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "interaction/panels/manufacturing_notes.hpp"
#include "manufacturing/analyst.hpp"
#include "manufacturing/report/sheet.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <charconv>

namespace trihedra {
namespace {

using namespace manufacturing;

Options options_for(Topic topic) {
    return {.turning = topic == Topic::turning,
            .moulding = topic == Topic::moulding,
            .machining = topic == Topic::machining,
            .background = false};
}

std::shared_ptr<const Findings> answer(Request request) {
    Analyst analyst({}, own_analyst());
    analyst.submit(std::move(request));
    return analyst.wait();
}

Request request_for(Editor& editor, const Options& options) {
    const Document& document = editor.model().document;
    return {document.features(), making_notes(document.design().notes()), options};
}

/// A STEP file goes straight to the analyst, which saves reading it twice and lets it be a bare profile.
Result<Request> read_request(const Source& source, const Options& options) {
    if (!is_step_source(source.file)) {
        return load(source).map([&](const Loaded& loaded) { return request_for(*loaded.editor, options); });
    }
    return gather_step(source.file).map([&](std::string text) {
        return Request{{{{1}, "import", Import{std::make_shared<const std::string>(std::move(text))}}}, {}, options};
    });
}

Result<Options> read_options(const ManufacturingOptions& given, Topic topic) {
    Options options = options_for(topic);
    options.time_limit = given.time_limit;
    options.rules.least_draft = given.draft;
    for (const std::filesystem::path& output : given.outputs) {
        const bool solids = is_step_file(output) && (topic == Topic::machining || topic == Topic::turning);
        if (!solids && !is_sheet_file(output)) {
            return fail(output.string(), "findings are not written in this form",
                        "end the name in .html or .csv, or for machining and turned in .step");
        }
        if (std::error_code error; std::filesystem::equivalent(given.source.file, output, error)) {
            return fail(output.string(), "writing it would overwrite the input", "choose another name");
        }
        options.step = options.step || solids;
        if (!solids) {
            options.turning = options.moulding = options.machining = true;
        }
    }
    return direction_option("--pull", given.pull)
        .and_then([&](const Vec3& pull) {
            options.rules.pull = pull;
            return given.axis.empty()
                       ? Result<>()
                       : direction_option("--axis", given.axis).map([&](const Vec3& axis) { options.axis = axis; });
        })
        .map([&] { return options; });
}

void print_chapter(Topic topic, const Findings& findings) {
    const std::optional<Chapter> chapter = chapter_on(topic, findings);
    if (!chapter) {
        return;
    }
    for (const std::string& sentence :
         chapter->summary.empty() ? std::vector{chapter->title + ":"} : chapter->summary) {
        fmt::print("{}\n", sentence);
    }
    for (std::size_t i = 0; i < chapter->items.size(); ++i) {
        const Item& item = chapter->items[i];
        const std::string faces = face_list(findings, item.faces);
        const std::string line = fmt::format("{:>3}  {:<30} {}{}", i + 1, item.title(), item.detail(),
                                             faces.empty() ? "" : "  [" + faces + "]");
        fmt::print("{}\n", to_utf8(printable_characters(line)));
    }
}

Result<> report(const ManufacturingOptions& options, Topic topic, const Findings& findings) {
    const std::string file = options.source.file.string();
    if (!chapter_on(topic, findings)) {
        return fail(file, findings.failure ? findings.failure->message() : "the STEP file holds no solid");
    }
    if (topic == Topic::turning && !findings.turning) {
        return fail(file, findings.not_turned);
    }
    for (const std::filesystem::path& output : options.outputs) {
        if (Result<> written = write_findings(output, findings, options.source.file.stem().string(), topic); !written) {
            return written;
        }
    }
    std::vector<std::string> warnings;
    for (const BuiltFeature& built : findings.part.features) {
        std::ranges::copy(built.warnings, std::back_inserter(warnings));
    }
    if (options.json) {
        Json all = making_report(topic, findings);
        all["warnings"] = warnings;
        print_json(all);
        return {};
    }
    print_warnings(warnings);
    print_chapter(topic, findings);
    if (topic == Topic::features) {
        print_chapter(Topic::specifications, findings);
    }
    for (const std::filesystem::path& output : options.outputs) {
        fmt::print("Wrote {}\n", output.string());
    }
    return {};
}

} // namespace

KernelProcess own_analyst() {
    return {{own_kernel().command.front(), std::string(analyst_word)}};
}

void run_analyst() {
    serve_analyst();
}

Topic topic_named(std::string_view name) {
    return name == "features"    ? Topic::features
           : name == "machining" ? Topic::machining
           : name == "turned"    ? Topic::turning
           : name == "moulding"  ? Topic::moulding
                                 : Topic::specifications;
}

std::shared_ptr<const Findings> analyse(Editor& editor, Topic topic, const MouldingRules& rules) {
    Options options = options_for(topic);
    options.rules = rules;
    return answer(request_for(editor, options));
}

Result<Vec3> direction_option(const std::string& option, const std::string& text) {
    const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    if (const std::size_t axis = std::string_view("xyzXYZ").find(text[sign]);
        text.size() == sign + 1 && axis != std::string_view::npos) {
        return Vec3(Vec3::Unit(static_cast<int>(axis % 3)) * (text[0] == '-' ? -1 : 1));
    }
    Vec3 direction = Vec3::Zero();
    const char* at = text.c_str();
    for (int axis = 0; axis < 3; ++axis) {
        const auto [rest, error] =
            std::from_chars(at + (*at == ' ' ? 1 : 0), text.data() + text.size(), direction[axis]);
        if (error != std::errc() || *rest != (axis == 2 ? '\0' : ',') ||
            (axis == 2 && !std::isnormal(direction.norm()))) {
            return fail(option, text + " is no direction", "give x, y or z, or one such as 1,0,1");
        }
        at = rest + 1;
    }
    return direction.normalized();
}

Result<> run_manufacturing(const ManufacturingOptions& options) {
    const Topic topic = topic_named(options.command);
    return read_options(options, topic)
        .and_then([&](const Options& wanted) { return read_request(options.source, wanted); })
        .and_then([&](Request request) { return report(options, topic, *answer(std::move(request))); });
}

} // namespace trihedra
