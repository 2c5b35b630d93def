#include "manufacturing/report/sheet.hpp"

#include "base/files.hpp"
#include "base/text.hpp"
#include "manufacturing/report/figure.hpp"

#include <fmt/format.h>

namespace trihedra::manufacturing {
namespace {

constexpr std::string_view style =
    R"(body{font:15px/1.45 system-ui,sans-serif;color:#1d2433;max-width:64em;margin:2em auto;padding:0 1em}
h2{border-bottom:1px solid #d5dae3;margin-top:1.6em}
div{display:flex;flex-wrap:wrap;gap:1em}figure{margin:0;flex:1 1 26em;max-width:31em;break-inside:avoid}
figcaption{color:#5b6577;text-align:center}svg{width:100%;font:600 13px system-ui,sans-serif;text-anchor:middle}
table{border-collapse:collapse;width:100%;margin-top:1em}tr{break-inside:avoid}
th,td{text-align:left;vertical-align:top;padding:.3em .6em;border-top:1px solid #e4e8ef;overflow-wrap:anywhere}
td:first-child{white-space:nowrap}td:nth-child(2){min-width:10em}td:last-child{color:#5b6577;font-size:12px;max-width:18em}
i{display:inline-block;width:.8em;height:.8em;margin-right:.5em;border-radius:2px;print-color-adjust:exact})";

std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : to_utf8(printable_characters(text))) {
        result += std::string_view("&<>\"'").find(c) == std::string_view::npos
                      ? std::string(1, c)
                      : fmt::format("&#{};", static_cast<int>(c));
    }
    return result;
}

std::string table_of(const Chapter& chapter, const Findings& findings) {
    std::string rows;
    for (std::size_t i = 0; i < chapter.items.size(); ++i) {
        const Item& item = chapter.items[i];
        rows +=
            fmt::format("<tr><td>{}{}<td>{}<td>{}<td>{}\n",
                        item.colour ? fmt::format(R"(<i style="background:#{:06x}"></i>)", *item.colour) : "", i + 1,
                        escaped(item.title()), escaped(item.detail()), escaped(face_list(findings, item.faces)));
    }
    return rows.empty() ? "" : "<table>\n<tr><th><th>What<th>Details<th>Faces\n" + rows + "</table>\n";
}

std::string text_cell(std::string_view raw) {
    const std::string text = to_utf8(printable_characters(raw));
    const std::size_t first = text.find_first_not_of(' ');
    const bool formula =
        first != std::string::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos;
    std::string cell = formula ? "\"'" : "\"";
    for (const char c : text) {
        cell.append(c == '"' ? 2 : 1, c);
    }
    return text.empty() ? "" : cell + '"';
}

} // namespace

std::string face_list(const Findings& findings, const Faces& faces) {
    std::vector<std::string> labels;
    for (const std::size_t face : faces) {
        if (const std::string label = findings.face_label(face); std::ranges::find(labels, label) == labels.end()) {
            labels.push_back(label);
        }
    }
    return fmt::to_string(fmt::join(labels, " "));
}

std::string to_html(const Findings& findings, std::string_view name) {
    std::string page = fmt::format(R"(<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>How {0} would be made</title>
<style>{1}</style>
<h1>How {0} would be made</h1>
)",
                                   escaped(name), style);
    if (findings.failure) {
        page += fmt::format("<p>These findings are not complete: {}.</p>\n", escaped(findings.failure->message()));
    }
    for (const Chapter& chapter : chapters_of(findings)) {
        page += fmt::format("<h2>{}</h2>\n", chapter.title);
        if (!chapter.summary.empty()) {
            page += fmt::format("<p>{}</p>\n", escaped(fmt::to_string(fmt::join(chapter.summary, " "))));
        }
        page += "<div>";
        for (const Figure& figure : figures_for(chapter, findings)) {
            page +=
                fmt::format("<figure>{}<figcaption>{}</figcaption></figure>\n", figure.svg, escaped(figure.caption));
        }
        page += "</div>\n" + table_of(chapter, findings);
    }
    return page + "</html>\n";
}

std::string to_csv(const Findings& findings, std::string_view name) {
    const std::vector<Chapter> chapters = chapters_of(findings);
    std::vector<std::string> columns;
    for (const Chapter& chapter : chapters) {
        for (const Item& item : chapter.items) {
            for (const Measure& measure : item.measures) {
                if (std::ranges::find(columns, measure.name) == columns.end()) {
                    columns.push_back(measure.name);
                }
            }
        }
    }
    std::string csv = fmt::format("\xEF\xBB\xBFpart,topic,number,kind,variant,faces,x,y,z,directions,remark{}{}\r\n",
                                  columns.empty() ? "" : ",", fmt::join(columns, ","));
    const auto add_row = [&](const Chapter& chapter, const std::string& number, const Item& item) {
        std::vector<std::string> cells{
            text_cell(name),      text_cell(chapter.title), number,
            text_cell(item.kind), text_cell(item.variant),  text_cell(face_list(findings, item.faces))};
        for (int axis = 0; axis < 3; ++axis) {
            cells.push_back(item.position ? number_text((*item.position)[axis]) : "");
        }
        cells.push_back(text_cell(Item{.directions = item.directions}.detail()));
        cells.push_back(text_cell(item.remark));
        for (const std::string& column : columns) {
            const auto measure = std::ranges::find(item.measures, column, &Measure::name);
            cells.push_back(measure == item.measures.end()
                                ? ""
                                : fmt::format("{:.9g}", std::round(measure->value * 1e6) / 1e6 + 0.0));
        }
        csv += fmt::format("{}\r\n", fmt::join(cells, ","));
    };
    for (const Chapter& chapter : chapters) {
        for (const std::string& sentence : chapter.summary) {
            add_row(chapter, "", {.kind = "summary", .remark = sentence});
        }
        for (std::size_t i = 0; i < chapter.items.size(); ++i) {
            add_row(chapter, std::to_string(i + 1), chapter.items[i]);
        }
    }
    return csv;
}

bool is_sheet_file(const std::filesystem::path& path) {
    const std::string extension = lower_case_extension(path);
    return extension == ".html" || extension == ".htm" || extension == ".csv";
}

Result<> write_findings(const std::filesystem::path& path, const Findings& findings, std::string_view name,
                        Topic topic) {
    const std::string extension = lower_case_extension(path);
    if (findings.part.faces.empty()) {
        return fail(path.string(), "there is no solid to report on");
    }
    if (is_sheet_file(path)) {
        return write_file(path, extension == ".csv" ? to_csv(findings, name) : to_html(findings, name));
    }
    if (extension != ".step" && extension != ".stp") {
        return fail(path.string(), "findings are not written in this form", "end the name in .html, .csv or .step");
    }
    const std::string text = topic == Topic::turning ? findings.swept_step
                             : findings.machining    ? findings.machining->step
                                                     : "";
    return text.empty() ? fail(path.string(), "there are no removal volumes to write") : write_file(path, text);
}

} // namespace trihedra::manufacturing
