#include "document/log.hpp"

#include "support/catch.hpp"

using namespace trihedra;

TEST_CASE("packed rows come back whole from any row on") {
    std::vector<std::string> rows;
    PackedRows packed;
    for (std::size_t i = 0; i < 600; ++i) {
        const std::size_t length = i == 200 ? 1'000'000 : i * 7 % 900; // some are empty
        packed.add(rows.emplace_back(length, static_cast<char>(i)));
    }
    REQUIRE(packed.size() == rows.size());
    for (std::ptrdiff_t first = 0; first <= std::ssize(rows); ++first) {
        CAPTURE(first);
        REQUIRE(std::ranges::equal(packed.rows(first), std::ranges::subrange(rows.begin() + first, rows.end())));
    }
}

TEST_CASE("a long log gives back its entries exactly") {
    Log log;
    const auto block = [](int step) { return Feature{{1}, "block", Box{1 + step / 3.0, 2, 3}}; };
    for (int step = 0; step < 2000; step += 2) {
        log.add({.author = "Zoë", .command = ChangeFeature{block(step)}});
        log.add({.kind = LogEntry::Kind::undo});
    }
    const std::vector<LogEntry> entries = log.entries(100);
    REQUIRE(entries.size() == 1900);
    CHECK(entries[0].author == "Zoë");
    CHECK(std::get<ChangeFeature>(entries[0].command.value()).feature == block(100));
    CHECK(entries.back().kind == LogEntry::Kind::undo);
}
