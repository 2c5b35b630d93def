#include "intent_rig.hpp"
#include "part/dimensions.hpp"

#include "support/catch.hpp"

#include <random>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

bool are_placed_alike(const std::vector<BuiltFeature>& one, const std::vector<BuiltFeature>& other) {
    return std::ranges::equal(one, other, [](const BuiltFeature& a, const BuiltFeature& b) {
        return !a.failure && !b.failure &&
               (a.bounds.min() - b.bounds.min()).norm() + (a.bounds.max() - b.bounds.max()).norm() < 1e-6;
    });
}

} // namespace

TEST_CASE("random edits of related features: typed values hold, setting back restores, and a full rebuild agrees") {
    int accepted = 0;
    for (unsigned seed = 0; seed < 6; ++seed) {
        std::mt19937 random(seed);
        Session session;
        session.plate(100, 60, 10).hole(12, 4, {50, 30, 10}).hole(6, 3, {85, 48, 10});
        session.act(
            "dimension",
            {{"kind", "distance"}, {"of", "c1.centre"}, {"part", Session::Point{100, 30, 10}}, {"value", 12.0}});
        session.act("dimension",
                    {{"kind", "distance"}, {"of", "c1.centre"}, {"part", Session::Point{50, 60, 10}}, {"value", 9.0}});
        session.act("box", {{"length", 8.0}, {"width", 60.0}, {"height", 20.0}, {"at", Session::Point{0, 0, 10}}});
        session.act("cylinder", {{"diameter", 5.0}, {"length", 6.0}, {"at", Session::Point{4, 30, 30}}});
        for (int step = 0; step < 8; ++step) {
            CAPTURE(seed, step);
            const double volume = session.part().volume;
            const std::vector<BuiltFeature> before = session.part().features;
            const Feature feature = session.editor.model().solved_features()->at(random() % before.size());
            const Dimension dimension = dimensions_of(feature).at(random() % dimensions_of(feature).size());
            const std::string name = feature.id.text() + "." + dimension.id.name;
            const double value = dimension.value * std::uniform_real_distribution(0.8, 1.3)(random);
            if (!session.refusal("set", {{"name", name}, {"value", value}}).empty()) {
                CHECK(session.part().volume == volume);
                continue;
            }
            ++accepted;
            const auto solved = session.editor.model().solved_features();
            const auto typed = [&](int number, const char* id) {
                return find_dimension(solved->at(number - 1), {id})->value;
            };
            CHECK(std::abs(typed(feature.id.number, dimension.id.name.c_str()) - value) < 1e-6);
            const std::vector<BuiltFeature> built = session.part().features;
            CHECK(std::abs(built[0].bounds.max().x() - built[2].bounds.center().x() - typed(3, "d1")) < 1e-6);
            CHECK(std::abs(built[0].bounds.max().y() - built[2].bounds.center().y() - typed(3, "d2")) < 1e-6);

            Kernel fresh(step_translator);
            fresh.submit(session.features());
            CHECK(are_placed_alike(fresh.wait()->features, built));
            CHECK(fresh.wait()->volume == Approx(session.part().volume).epsilon(1e-9));

            if (step % 2 == 1) {
                session.set(name, dimension.value);
                CHECK(are_placed_alike(session.part().features, before));
                CHECK(session.part().volume == Approx(volume).epsilon(1e-9));
            }
        }
    }
    CHECK(accepted > 40);
}
