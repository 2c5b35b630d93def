#include "random_steps.hpp"

#include "hand.hpp"

namespace trihedra::testing {
namespace {

void act_at_random(Hand& hand) {
    using Values = std::vector<double>;
    const auto whole = [&](double least, double most) { return std::floor(hand.uniform(least, most + 1)); };
    // Those that only a session remembers come first, and are chosen more often.
    const std::vector<ActionCall> calls{
        {"next-reading"},
        {"cut"},
        {"pause"},
        {"undo"},
        {"confirm"},
        {"redo"},
        {"previous-reading"},
        {"add"},
        {"pull", {{"length", -12.0}}},
        {"erase", {{"stroke", whole(0, static_cast<double>(hand.recording().steps.size()) / 2)}}},
        {"snapping"},
        {"datum", {{"origin", Values{0, 0, 50}}, {"normal", Values{0, 0, 1}}}},
        {"datum"},
        {"erase"},
        {"discard"},
        {"why"},
        {"refit", {{"kind", "line"}}},
        {"line", {{"from", Values{400, whole(0, 90)}}, {"to", Values{450, 0}}}},
        {"box", {{"length", 20.0}, {"width", 20.0}, {"height", whole(45, 60)}, {"at", Values{whole(0, 200), 0, 0}}}},
        {"set", {{"name", "wall"}, {"value", whole(1, 9)}}},
        {"set", {{"name", "f1.width"}, {"value", whole(200, 220)}}},
        {"move", {{"by", Values{whole(1, 5), 0, 0}}}},
        {"suppress", {{"feature", "f2"}}},
        {"delete", {{"feature", "f3"}}},
        {"mirror", {{"origin", Values{0, 100, 0}}, {"normal", Values{0, 1, 0}}}},
        {"pattern-line", {{"direction", Values{0, 1, 0}}, {"count", 2.0}, {"spacing", 45.0}}},
        {"note", {{"topic", "test"}, {"key", "key"}, {"text", "text"}}},
        {"tolerance", {{"kind", "flatness"}, {"value", 0.1}, {"feature", "f1"}}}};
    const double choices = hand.uniform(0, 1) < 0.6 ? 10 : static_cast<double>(calls.size());
    const ActionCall& call = calls.at(static_cast<std::size_t>(whole(0, choices - 1)));
    hand.act(call.id, call.arguments);
}

} // namespace

Recording random_steps(unsigned seed, int features) {
    Hand hand({.medium = seed % 2 == 0 ? Medium::pen : Medium::air, .seed = seed, .wobble = 0.5});
    hand.enter_box({300, 200, 40});
    const auto act_now_and_then = [&](double chance) {
        while (hand.uniform(0, 1) < chance) {
            act_at_random(hand);
        }
    };
    for (int i = 0; i < features; ++i) {
        const Vec3 at(30 + 60 * (i % 5), hand.uniform(30, 70), 40);
        const double kind = hand.uniform(0, 1);
        if (kind < 0.5) {
            hand.circle(at, z, hand.uniform(10, 20));
        } else if (kind < 0.85) {
            hand.line(at, at + 30 * x).line(at, at + 40 * y);
        }
        act_now_and_then(0.3);
        hand.pull(at, (hand.uniform(0, 1) < 0.5 ? 30 : -25) * z);
        act_now_and_then(0.7);
        if (hand.uniform(0, 1) < 0.3) {
            hand.pause();
        }
    }
    return hand.act("confirm").recording();
}

} // namespace trihedra::testing
