#include "manufacturing/blank.hpp"
#include "manufacturing/report/sheet.hpp"
#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::manufacturing;
using namespace trihedra::testing;

namespace {

std::size_t occurrences(const std::string& text, const std::string& piece) {
    std::size_t count = 0;
    for (std::size_t at = text.find(piece); at != std::string::npos; at = text.find(piece, at + 1)) {
        ++count;
    }
    return count;
}

std::vector<std::vector<std::string>> cells_of(const std::string& csv) {
    std::vector<std::vector<std::string>> rows{{""}};
    bool quoted = false;
    for (std::size_t i = 0; i + 2 < csv.size(); ++i) {
        if (csv[i] == '"' && (!quoted || csv[i + 1] != '"')) {
            quoted = !quoted;
        } else if (!quoted && csv[i] == ',') {
            rows.back().emplace_back();
        } else if (!quoted && csv[i] == '\r') {
            rows.emplace_back(1);
            ++i;
        } else {
            rows.back().back() += csv[i];
            i += csv[i] == '"' ? 1 : 0;
        }
    }
    return rows;
}

Findings annotated_bush() {
    Blank part = Blank().boss(Vec3::Zero(), Vec3::UnitZ(), 30, 20).drill({0, 0, 20}, -Vec3::UnitZ(), 12, 20);
    part.notes = {{"stock/material", "<script>alert('Ø')</script>"},
                  {"stock/condition", " =1+1, \"sawn\"\n"},
                  {"f2/finish", "1.6"}};
    return part.findings({});
}

} // namespace

TEST_CASE("The sheet stands alone, with pictures, and users' text stays text") {
    const std::string page = to_html(annotated_bush(), "<b>&\xff");
    for (const char* expected :
         {"Through hole, circular", "radius 6 mm", "Ra 1.6 µm", "Set-up 1, from +Z", "Profile: ace", "Missing draft",
          "How &#60;b&#62;&#38;\uFFFD would be made", "&#60;script&#62;alert(&#39;Ø&#39;)"}) {
        CHECK(occurrences(page, expected) > 0);
    }
    CHECK(occurrences(page, "<script") == 0);
    CHECK(occurrences(page, "<svg") == 7);
    CHECK(occurrences(page, "href=") == occurrences(page, "href=\"data:image/png;base64,iVBORw0KGgo"));
    CHECK(occurrences(page, "src=") + occurrences(page, "url(") == 0);
}

TEST_CASE("The CSV file has a column for each measure, and no formulas") {
    const auto rows = cells_of(to_csv(annotated_bush(), "@bush"));
    const auto cell = [&](const std::string& kind, const std::string& column) {
        const auto row = std::ranges::find(rows, kind, [](const auto& cells) { return cells.at(3); });
        REQUIRE(row != rows.end());
        return row->at(std::ranges::find(rows[0], column) - rows[0].begin());
    };
    CHECK(cell("through_hole", "radius") == "6");
    CHECK(cell("through_hole", "directions") == "from +Z or -Z");
    CHECK(cell("condition", "remark") == "' =1+1, \"sawn\" ");
    CHECK(cell("material", "remark") == "<script>alert('Ø')</script>");
    for (const std::vector<std::string>& row : std::span(rows).subspan(1)) {
        CHECK(row.size() == rows[0].size());
        CHECK(row[0] == "'@bush");
    }
}

TEST_CASE("Findings come through their bytes unchanged") {
    const Findings findings = annotated_bush();
    const std::string bytes = pack_findings(findings);
    CHECK(to_csv(unpack_findings(bytes), "") == to_csv(findings, ""));
    CHECK_THROWS(unpack_findings(std::string_view(bytes).substr(0, bytes.size() / 2)));
}
