#include "strokes/tidy/tidy.hpp"

#include "strokes/measure.hpp"
#include "strokes/tidy/relation_solver.hpp"

namespace trihedra {
namespace {

using namespace strokes;

/// Keeps each of `relations`, strongest first, that can hold along with those kept before it. Most drawings have few
/// conflicts or none, so it tries them all at once and halves the list only on failure.
void admit(std::span<const FlexibleCurve> curves, std::span<const InkRelation> relations, Tidied& tidied) {
    std::vector<InkRelation> tried = tidied.kept;
    tried.insert(tried.end(), relations.begin(), relations.end());
    if (std::optional<std::vector<Curve>> solved = satisfy(curves, tried)) {
        tidied.curves = std::move(*solved);
        tidied.kept = std::move(tried);
    } else if (relations.size() > 1) {
        admit(curves, relations.first(relations.size() / 2), tidied);
        admit(curves, relations.subspan(relations.size() / 2), tidied);
    } else {
        tidied.dropped.insert(tidied.dropped.end(), relations.begin(), relations.end());
    }
}

} // namespace

Tidied enforce_relations(std::span<const Curve> curves, std::span<const InkRelation> relations) {
    const UnitFrame frame(curves);
    std::vector<InkRelation> ranked(relations.begin(), relations.end());
    std::ranges::stable_sort(ranked, std::greater(), &InkRelation::strength);
    if (!frame.has_extent() || ranked.empty()) {
        return {{curves.begin(), curves.end()}, {}, ranked};
    }

    const std::vector<Curve> unit = frame.to_unit(curves);
    Tidied tidied{unit, {}, {}};
    admit(std::vector<FlexibleCurve>(unit.begin(), unit.end()), ranked, tidied);
    for (std::size_t i = 0; i < curves.size(); ++i) {
        // A curve that did not move is given back without the rounding of the way there and back.
        const Curve moved = frame.from_unit(tidied.curves[i]);
        tidied.curves[i] = tidied.curves[i] == unit[i] || !is_finite(moved) ? curves[i] : moved;
    }
    return tidied;
}

std::vector<Curve> tidy(std::span<const Curve> curves, std::span<const Vec2> axes) {
    return enforce_relations(curves, infer_relations(curves, axes)).curves;
}

} // namespace trihedra
