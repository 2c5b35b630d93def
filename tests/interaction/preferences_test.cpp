#include "base/files.hpp"
#include "interaction/preferences.hpp"
#include "interaction/typed_values.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace trihedra;

TEST_CASE("preferences outlast the run, and a damaged file costs only what is damaged") {
    const testing::Scratch scratch;
    const std::filesystem::path file = scratch / "new" / "preferences.json";
    Preferences chosen;
    {
        PreferenceStore store(file);
        CHECK(store.get() == Preferences());
        for (int i = 0; i < 20; ++i) {
            store.change([&](Preferences& all) {
                all.left_handed = all.seated = true;
                all.unit = Unit::inch;
                all.remember("/parts/Träger " + std::to_string(i % 10) + ".trihedra");
            });
        }
        chosen = store.get();
    }
    CHECK(chosen.recent.size() == 8);
    CHECK(chosen.recent.front() == "/parts/Träger 9.trihedra");
    CHECK(PreferenceStore(file).get() == chosen);

    REQUIRE(write_file(file, "\xef\xbb\xbf{\"dark\": true, \"seated\": 3, \"unit\": [], \"recent\": [1, \"/a\"]}"));
    CHECK(PreferenceStore(file).get() == Preferences{.dark = true, .recent = {"/a"}});
    REQUIRE(write_file(file, "{\"dark\": tr"));
    CHECK(PreferenceStore(file).get() == Preferences());
}

TEST_CASE("typed lengths are in the chosen unit unless they name their own") {
    const auto size = [](const std::string& text, Unit unit) {
        return std::get<double>(parse_argument({"length", ArgumentKind::size}, text, unit).value());
    };
    CHECK(size("12,5", Unit::millimetre) == 12.5);
    CHECK(size("1/2", Unit::inch) == Approx(12.7));
    CHECK(size("5 mm", Unit::inch) == 5);
    CHECK(parse_argument({"at", ArgumentKind::point3}, "1, -2; 0,5", Unit::inch) ==
          Argument(std::vector{25.4, -50.8, 12.7}));
    CHECK(parse_argument({"count", ArgumentKind::index}, "4", Unit::inch) == Argument(4.0));
    CHECK(as_expression(Quantity::angle, "90", Unit::inch) == "90");
    CHECK(field_text({.number = 12.7}, Unit::inch) == "0.5");
    CHECK(field_text({.expression = "2*wall"}, Unit::inch) == "2*wall");
}
