#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"
#include "part/picking.hpp"

namespace trihedra {

void Blend::store(Fields& fields) {
    fields.edge("edge", edge);
    fields.size("size", size);
    fields.flag("one_of_several", one_of_several);
}

void Blend::list(DimensionList& dimensions) {
    if (rounded) {
        dimensions.add("radius", "Radius", size, {Gauge::Form::radius});
    } else {
        dimensions.add("distance", "Distance", size, {Gauge::Form::setback});
    }
}

/// The strip that would replace the edge.
void Blend::preview(Faceter& faceter, const BuiltPart& part, const Vec3& near) const {
    constexpr int pieces_per_fillet = 6;
    const Edge* sharp = find_edge(part, edge, near);
    if (!sharp) {
        return;
    }
    const int pieces = rounded ? pieces_per_fillet : 1;
    std::vector<Polyline3> rows;
    std::array<Polyline3, 2> borders;
    for (std::size_t i = 0; i < sharp->points.size(); ++i) {
        const Vec3& first = sharp->inward[0][i];
        const Vec3& second = sharp->inward[1][i];
        const double setback = rounded ? size * (first + second).norm() / (first - second).norm() : size;
        Polyline3& row = rows.emplace_back();
        for (int piece = 0; piece <= pieces; ++piece) {
            const double t = static_cast<double>(piece) / pieces; // a parabola stands in for the fillet's arc
            row.emplace_back(sharp->points[i] + setback * (square(1 - t) * first + square(t) * second));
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

} // namespace trihedra
