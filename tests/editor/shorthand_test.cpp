#include "replay.hpp"
#include "shorthands.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// Three dimensions, each a few percent off.
constexpr double volume_tolerance = 0.16;

double volume_before_last(Replay& replay) {
    std::vector<Feature> features = replay.features();
    features.pop_back();
    Kernel kernel(step_translator);
    kernel.submit(features);
    return kernel.wait()->volume;
}

void check_shorthand(const Shorthand& shorthand, const Habits& habits) {
    Hand hand(habits);
    shorthand.draw(hand);
    Replay replay(hand);
    INFO(shorthand.id << (habits.medium == Medium::air ? " in the air" : " by pen") << ", seed " << habits.seed);
    CHECK(replay.features().size() == shorthand.features);
    CHECK(replay.editor.unused_strokes().empty());
    if (replay.features().size() != shorthand.features) {
        return;
    }
    const Feature feature = replay.features().back();
    CHECK(std::vector{shape_name(feature.shape), operation_name(feature.operation), std::string_view(feature.name)} ==
          std::vector{shorthand.shape, shorthand.operation, shorthand.name});
    CHECK(replay.all_built());
    const double added = (replay.part().volume - volume_before_last(replay)) / std::pow(habits.scale, 3);
    CHECK(added == Approx(shorthand.volume).epsilon(volume_tolerance));
}

int count_read_as(void (*draw)(Hand&), std::string_view shape, unsigned drawings) {
    int right = 0;
    for (unsigned seed = 1; seed <= drawings; ++seed) {
        Hand hand({.seed = seed, .wobble = 2, .timed = false});
        draw(hand);
        Replay replay(hand);
        if (replay.features().size() == 1 && shape_name(replay.features()[0].shape) == shape && replay.all_built()) {
            ++right;
        } else {
            UNSCOPED_INFO("misread with seed " << seed);
        }
    }
    return right;
}

} // namespace

TEST_CASE("every shorthand goes from ink to a valid solid of its volume, by pen and in the air") {
    const Medium medium = GENERATE(Medium::pen, Medium::air);
    const unsigned seed = GENERATE(1U, 2U);
    for (const Shorthand& shorthand : shorthands()) {
        check_shorthand(shorthand, {.medium = medium, .seed = seed, .hover = 6});
    }
}

TEST_CASE("scale, position, stroke direction and sample rate do not change the reading") {
    Hand dice({.seed = 7});
    for (const Shorthand& shorthand : shorthands()) {
        for (const Medium medium : {Medium::pen, Medium::air}) {
            const double scale = std::pow(10, dice.uniform(-1.5, 1.5));
            const Habits habits{.medium = medium,
                                .scale = scale,
                                .offset = Vec3{dice.uniform(-900, 900), dice.uniform(-900, 900), 0} * scale,
                                .sample_interval = dice.uniform(3, 25),
                                .timed = dice.uniform(0, 1) < 0.7,
                                .profiles_backwards = dice.uniform(0, 1) < 0.5,
                                .pulls_backwards = dice.uniform(0, 1) < 0.5};
            CAPTURE(habits.scale, habits.sample_interval, habits.timed, habits.profiles_backwards,
                    habits.pulls_backwards);
            check_shorthand(shorthand, habits);
        }
    }
}

TEST_CASE("a block takes a boss and a through hole on each face that shows, from all eight views") {
    const Medium medium = GENERATE(Medium::pen, Medium::air);
    for (int index = 0; index < 8; ++index) {
        const IsoView view{{(index & 1) * 2 - 1, (index >> 1 & 1) * 2 - 1, (index >> 2) * 2 - 1}};
        for (int axis = 0; axis < 3; ++axis) {
            const Vec3 normal = view.signs[axis] * Vec3::Unit(axis);
            const Vec3 middle = Vec3::Constant(80) + 80 * normal;
            const Vec3 aside = 40 * Vec3::Unit((axis + 1) % 3);
            Hand hand({.medium = medium, .seed = static_cast<unsigned>(index), .hover = 8});
            hand.look_from(view).corner(Vec3::Zero(), Vec3::Constant(160)).pause().on_face(normal);
            hand.circle(middle + aside, normal, 20).pull(middle + aside, -200 * normal).pause();
            hand.circle(middle - aside, normal, 20).pull(middle - aside, 50 * normal);
            Replay replay(hand);
            CAPTURE(medium, index, axis);
            CHECK(replay.names() == Words{"block", "through_hole", "solid_boss"});
            CHECK(replay.part().bounds.sizes()[axis] == Approx(210).margin(10));
        }
    }
}

TEST_CASE("cubes and cylinders drawn as on paper come out as one box or one cylinder") {
    CHECK(count_read_as(draw_paper_cube, "box", 100) >= 95);
    CHECK(count_read_as(draw_paper_cylinder, "cylinder", 100) >= 95);
}

TEST_CASE("random scribbles never give an invalid solid, and no ink is lost") {
    int features = 0;
    for (unsigned seed = 1; seed <= 120; ++seed) {
        Hand hand({.medium = seed % 2 == 0 ? Medium::pen : Medium::air, .seed = seed, .wobble = 4});
        hand.enter_box({150, 120, 80});
        const auto anywhere = [&] {
            return Vec3{hand.uniform(-20, 170), hand.uniform(-20, 140), hand.uniform(0, 120)};
        };
        const auto any_axis = [&] {
            return Vec3(Vec3::Unit(static_cast<int>(hand.uniform(0, 2.99))) * hand.uniform(-120, 120));
        };
        constexpr std::size_t strokes = 10;
        Vec3 at = anywhere();
        for (std::size_t i = 0; i < strokes; ++i) {
            const double kind = hand.uniform(0, 5);
            at = hand.uniform(0, 1) < 0.6 ? at : anywhere();
            if (kind < 1) {
                hand.loop({at, anywhere(), anywhere(), anywhere()});
            } else if (kind < 2) {
                hand.circle(at, any_axis(), hand.uniform(3, 60));
            } else if (kind < 3) {
                hand.stroke(arc(at, anywhere() - at, any_axis(), 0, hand.uniform(40, 700)));
            } else {
                hand.pull(at, any_axis());
            }
            if (hand.uniform(0, 1) < 0.3) {
                hand.pause();
            }
        }
        Replay replay(hand);
        CAPTURE(seed);
        CHECK(replay.part().valid);
        CHECK(replay.part().volume > 0);
        std::size_t kept = replay.editor.unused_strokes().size();
        for (const Feature& feature : replay.features()) {
            kept += replay.editor.model().document.find(feature.id)->strokes.size();
            ++features;
        }
        CHECK(kept == strokes);
    }
    CHECK(features > 200); // or the kernel was hardly tried
}
