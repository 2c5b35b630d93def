#include "hand.hpp"
#include "live.hpp"
#include "measures.hpp"

#include <thread>

// From lifting the pen to the snapshot that shows what the stroke was read as.
namespace trihedra::bench {
namespace {

using namespace std::chrono_literals;

/// Less than any hand needs to draw the next stroke or reach for a button.
constexpr auto hand_time = 200ms;

/// Generated strokes for a pad, a boss or a hole.
void add_feature(testing::Hand& hand, unsigned kind, const Vec3& at, double scale) {
    if (kind % 3 == 0) {
        hand.corner(at, scale * Vec3(50, 40, 30));
    } else {
        hand.circle(at, Vec3::UnitZ(), scale * 20).pull(at, {0, 0, kind % 3 == 1 ? scale * 30 : -25.0});
    }
}

testing::Hand hand_for(unsigned seed) {
    return testing::Hand({.medium = seed % 2 == 0 ? Medium::pen : Medium::air, .seed = seed});
}

/// Anywhere on the plate, and so often across the features that it has already.
Recording one_feature(unsigned seed) {
    testing::Hand hand = hand_for(seed);
    const double x = hand.uniform(60, 340);
    add_feature(hand, seed, {x, hand.uniform(40, 340), 10}, seed % 4 < 2 ? 1 : 0.5);
    return hand.recording();
}

Recording three_features(unsigned seed) {
    testing::Hand hand = hand_for(seed);
    for (unsigned i = 0; i < 3; ++i) {
        add_feature(hand, seed + i, {60 + 120.0 * i, hand.uniform(160, 340), 10}, 1);
    }
    return hand.recording();
}

/// A comb of 40 lines on the plate, in one stroke, in several or in forty, and its pull.
Recording comb(unsigned seed) {
    testing::Hand hand(
        {.medium = seed % 2 == 0 ? Medium::pen : Medium::air, .seed = seed, .wobble = 0.3, .lifts = seed % 3 / 2.0});
    Polyline3 corners{{40, 180, 10}};
    for (int tooth = 0; tooth < 10; ++tooth) {
        const double x = 40 + 32.0 * tooth;
        corners.insert(corners.end(), {{x, 230, 10}, {x, 270, 10}, {x + 16, 270, 10}, {x + 16, 230, 10}});
    }
    corners.erase(corners.begin() + 1);
    corners.back().y() = 180;
    return hand.loop(corners).pull(corners.back(), {0, 0, 50}).recording();
}

/// Rows of wavy strokes beside the plate, which mean nothing.
Recording loose_strokes(int count) {
    testing::Hand hand;
    for (int i = 0; i < count; ++i) {
        const Vec3 start(-700 + 24.0 * (i % 25), -400 + 30.0 * std::floor(i / 25.0), 0);
        hand.stroke(testing::arc(start, hand.uniform(5, 12) * Vec3::UnitX(), hand.uniform(5, 12) * Vec3::UnitY(),
                                 hand.uniform(0, 60), hand.uniform(150, 220)));
    }
    return hand.recording();
}

class Timer {
public:
    explicit Timer(int features) : live_(features), feature_count_(count_features()) {}

    /// Draws it, confirms it if asked, and takes it all back.
    void draw(const Recording& recording, bool confirm) {
        for (const RecordedStep& step : recording.steps) {
            draw(std::get<Stroke>(step.input));
        }
        if (confirm && workspace_.status("").available.contains(Action::confirm)) {
            std::this_thread::sleep_for(hand_time);
            confirms.push_back(live_.time_to_new_solid(Action::confirm));
        }
        while (count_features() > feature_count_) {
            act(Action::undo);
        }
        act(Action::discard);
    }

    /// Leaves the ink on show, and does not time it.
    void litter(const Recording& recording) {
        for (const RecordedStep& step : recording.steps) {
            const auto& stroke = std::get<Stroke>(step.input);
            workspace_.begin_stroke("", stroke.medium, {IsoView(), 500});
            std::ranges::for_each(stroke.samples,
                                  [&](const InkSample& sample) { workspace_.extend_stroke("", sample.at); });
            workspace_.end_stroke("");
            workspace_.settle();
        }
    }

    /// Draws it and takes its strokes back, and no others.
    void draw_and_undo(const Recording& recording) {
        std::ranges::for_each(recording.steps, [&](const RecordedStep& step) { draw(std::get<Stroke>(step.input)); });
        std::ranges::for_each(recording.steps, [&](const RecordedStep&) { act(Action::undo); });
    }

    std::vector<double> strokes;
    std::vector<double> closing_strokes; ///< which start another feature, and so commit the one before
    std::vector<double> confirms;

private:
    void draw(const Stroke& stroke) {
        workspace_.begin_stroke("", stroke.medium, {IsoView(), 500});
        const auto start = std::chrono::steady_clock::now();
        for (const InkSample& sample : stroke.samples) {
            workspace_.extend_stroke("", sample.at);
            // The workspace stamps the samples, and the fit needs them to be in order of time.
            std::this_thread::sleep_for(100us);
        }
        std::this_thread::sleep_until(start + hand_time);
        const std::size_t revision = workspace_.snapshot()->revision;
        const double taken = live_.time([&] { workspace_.end_stroke(""); },
                                        [&](const Snapshot&, const Snapshot&) { return workspace_.wet_ink().empty(); });
        (workspace_.snapshot()->revision == revision ? strokes : closing_strokes).push_back(taken);
    }

    void act(Action action) {
        workspace_.perform("", action);
        workspace_.settle();
    }

    std::size_t count_features() const { return workspace_.snapshot()->features->size(); }

    Live live_;
    Workspace& workspace_ = live_.workspace;
    std::size_t feature_count_;
};

} // namespace

void measure_ghosts(Figures& figures) {
    Timer full(100);
    for (unsigned seed = 1; seed <= 120; ++seed) {
        full.draw(one_feature(seed), seed % 5 == 0);
    }
    const double single_median = median(full.strokes);
    for (unsigned seed = 1; seed <= 24; ++seed) {
        full.draw(three_features(seed), false);
    }
    Timer bare(0);
    for (unsigned seed = 1; seed <= 24; ++seed) {
        bare.draw(one_feature(seed), false);
    }

    figures["ghost_strokes"] = static_cast<double>(full.strokes.size());
    figures["ghost_median_ms"] = median(full.strokes);
    figures["ghost_p99_ms"] = quantile(full.strokes, 0.99);
    figures["ghost_to_bare_plate"] = single_median / median(bare.strokes);
    figures["closing_strokes"] = static_cast<double>(full.closing_strokes.size());
    figures["closing_stroke_median_ms"] = median(full.closing_strokes);
    figures["closing_stroke_p99_ms"] = quantile(full.closing_strokes, 0.99);
    figures["confirm_median_ms"] = median(full.confirms);

    full.strokes.clear();
    for (unsigned seed = 1; seed <= 6; ++seed) {
        full.draw(comb(seed), false);
    }
    figures["profile_p99_ms"] = quantile(full.strokes, 0.99);

    full.strokes.clear();
    full.litter(loose_strokes(500));
    for (unsigned seed = 2; seed <= 60; seed += 2) {
        full.draw_and_undo(one_feature(seed));
    }
    figures["among_loose_ink_p99_ms"] = quantile(full.strokes, 0.99);
}

} // namespace trihedra::bench
