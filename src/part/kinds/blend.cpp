#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"
#include "part/picking.hpp"

namespace trihedra {
namespace {

constexpr int pieces_per_fillet = 6;
/// The cosine of the angle within which one edge continues another. Their pieces are chords, and so a little off.
constexpr double continuing = 0.98;

/// Whether the kernel would carry a blend on from one edge into another.
bool runs_on_into(const Edge& edge, const Edge& next) {
    const auto ends = [](const Edge& of) {
        const std::size_t last = of.points.size() - 1;
        return std::array<std::array<Vec3, 2>, 2>{
            {{of.points[0], of.points[1]}, {of.points[last], of.points[last - 1]}}};
    };
    for (const auto& [end, before] : ends(edge)) {
        for (const auto& [start, after] : ends(next)) {
            if ((start - end).squaredNorm() < 1e-10 &&
                (end - before).normalized().dot((after - start).normalized()) > continuing) {
                return is_sharp(next);
            }
        }
    }
    return false;
}

/// The strip that would replace the edge.
void show_strip(Faceter& faceter, const Edge& edge, double size, bool rounded) {
    const int pieces = rounded ? pieces_per_fillet : 1;
    std::vector<Polyline3> rows;
    std::array<Polyline3, 2> borders;
    for (std::size_t i = 0; i < edge.points.size(); ++i) {
        const Vec3& first = edge.inward[0][i];
        const Vec3& second = edge.inward[1][i];
        const double setback = rounded ? size * (first + second).norm() / (first - second).norm() : size;
        Polyline3& row = rows.emplace_back();
        for (int piece = 0; piece <= pieces; ++piece) {
            const double t = static_cast<double>(piece) / pieces; // a parabola stands in for the fillet's arc
            row.emplace_back(edge.points[i] + setback * (square(1 - t) * first + square(t) * second));
        }
        borders[0].push_back(row.front());
        borders[1].push_back(row.back());
    }
    faceter.sheet(rows);
    faceter.sheet(rows, true);
    for (const Polyline3& border : {borders[0], borders[1], rows.front(), rows.back()}) {
        faceter.edge(border);
    }
}

} // namespace

void Blend::store(Fields& fields) {
    fields.edge("edge", edge);
    fields.size("size", size);
    fields.flag("one_of_several", one_of_several);
    if (fields.has("other_edges", !others.empty())) {
        fields.blend_edges("other_edges", others);
    }
}

std::vector<BlendEdge> Blend::edges() const {
    std::vector<BlendEdge> all{{edge, Vec3::Zero(), one_of_several}};
    all.insert(all.end(), others.begin(), others.end());
    return all;
}

FeatureId Blend::parent() const {
    return std::ranges::max(edges(), {}, [](const BlendEdge& it) { return it.name[1].feature; }).name[1].feature;
}

void Blend::list(DimensionList& dimensions) {
    if (rounded) {
        dimensions.add("radius", "Radius", size, {Gauge::Form::radius});
    } else {
        dimensions.add("distance", "Distance", size, {Gauge::Form::setback});
    }
}

void Blend::preview(Faceter& faceter, const BuiltPart& part, const Vec3& near) const {
    std::vector<const Edge*> taken;
    for (const BlendEdge& one : edges()) {
        if (const Edge* found = find_edge(part, one.name, near + one.near);
            found && std::ranges::count(taken, found) == 0) {
            taken.push_back(found);
        }
    }
    for (std::size_t i = 0; i < taken.size(); ++i) {
        show_strip(faceter, *taken[i], size, rounded);
        for (const Edge& next : part.edges) {
            if (runs_on_into(*taken[i], next) && std::ranges::count(taken, &next) == 0) {
                taken.push_back(&next);
            }
        }
    }
}

} // namespace trihedra
