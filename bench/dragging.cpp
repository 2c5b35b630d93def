#include "measures.hpp"

#include "sketch/infer.hpp"
#include "sketch/regions.hpp"
#include "sketch/solve.hpp"

namespace trihedra::bench {
namespace {

constexpr int slots = 20;
constexpr int holes = 12;
constexpr int drag_steps = 200;

/// 100 curves: a plate with round corners, and rows of slots and holes.
Sketch perforated_plate() {
    std::vector<Path> loops(1);
    for (int corner = 0; corner < 4; ++corner) {
        const auto arc = [](int at) {
            const std::array<Vec2, 4> centres{{{290, 10}, {290, 190}, {10, 190}, {10, 10}}};
            return Arc{{centres.at(at % 4), 10}, (at - 1) * pi / 2, pi / 2};
        };
        loops[0].insert(loops[0].end(), {Line{point_at(arc(corner + 3), 1), point_at(arc(corner), 0)}, arc(corner)});
    }
    for (int i = 0; i < slots; ++i) {
        const int row = i / 5;
        loops.push_back(moved(Path{Line{{0, -4}, {25, -4}}, Arc{{{25, 0}, 4}, -pi / 2, pi}, Line{{25, 4}, {0, 4}},
                                   Arc{{{0, 0}, 4}, pi / 2, pi}},
                              Vec2(30 + 52 * (i % 5), 30 + 28 * row)));
    }
    for (int i = 0; i < holes; ++i) {
        loops.push_back({Circle{{40 + 20 * i, 170}, 5}});
    }
    Sketch sketch;
    int count = 0;
    for (const Path& loop : loops) {
        Chain& chain = sketch.chains.emplace_back();
        std::ranges::transform(loop, std::back_inserter(chain.curves), [&](const Curve& curve) {
            return SketchCurve{{++count}, curve};
        });
    }
    sketch.chains = nested(sketch.chains);
    infer_relations(sketch, 0);
    return sketch;
}

} // namespace

void measure_dragging(Figures& figures) {
    Sketch sketch;
    figures["sketch_inference_ms"] = time_of([&] { sketch = perforated_plate(); });
    // The plate's right side, a slot's side, a slot's end and a hole.
    const std::array<Entity, 4> handles{{{{3}}, {{33}}, {{50}}, {{95}, Entity::Part::centre}}};
    std::vector<double> times;
    for (int step = 0; step < drag_steps; ++step) {
        const Entity& handle = handles.at(step % handles.size());
        const Curve& curve = *sketch.find(handle.curve);
        const Vec2 from = handle.part == Entity::Part::whole ? point_at(curve, 0.5) : place_of(curve, handle.part);
        Sketch after;
        times.push_back(
            time_of([&] { after = dragged(sketch, handle, from + Vec2::Constant(0.5 + 2.0 * step / drag_steps)); }));
        if (after.chains == sketch.chains || !unmet_constraints(after).empty()) {
            throw std::runtime_error("dragging " + handle.text() + " moved nothing, or broke a relation");
        }
    }
    figures["drag_median_ms"] = median(times);
    figures["drag_p95_ms"] = quantile(times, 0.95);
    figures["drag_share_of_inference"] = median(times) / figures["sketch_inference_ms"];
}

} // namespace trihedra::bench
