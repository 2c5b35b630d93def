#include "manufacturing/report/figure.hpp"

#include "manufacturing/ray_caster.hpp"
#include "manufacturing/report/canvas.hpp"

#include <fmt/format.h>

namespace trihedra::manufacturing {
namespace {

constexpr std::uint32_t part_colour = 0xdfe3ea;
constexpr std::uint32_t edge_colour = 0x1d2433;
constexpr std::uint32_t stock_colour = 0x9aa3b2;
/// Pixels. A number that would come closer than this to another is left out.
constexpr double number_spacing = 18;

/// Something to draw in an item's colour, with that item's number on it.
struct Marked {
    std::size_t item = 0;
    const Triangles* mesh = nullptr;
};

std::string opening() {
    return fmt::format(R"(<svg viewBox="0 0 {} {}" role="img">)", Canvas::width, Canvas::height);
}

/// Each goes on a visible point near the middle of all that is seen of its item.
std::string numbers(const Canvas& canvas, const Chapter& chapter, const std::vector<Marked>& marks) {
    std::string svg;
    std::vector<Vec2> taken;
    for (std::size_t item = 0; item < chapter.items.size(); ++item) {
        std::vector<Vec2> places;
        Vec2 sum = Vec2::Zero();
        for (const Marked& mark : marks) {
            for (const SurfacePoint& sample :
                 mark.item == item ? spread_over(*mark.mesh, 60) : std::vector<SurfacePoint>()) {
                const Vec2 at = canvas.place(sample.point).head<2>();
                if (canvas.shows(sample.point) && std::ranges::all_of(taken, [&](const Vec2& other) {
                        return (other - at).norm() > number_spacing;
                    })) {
                    sum += places.emplace_back(at);
                }
            }
        }
        if (!places.empty()) {
            const Vec2 at = taken.emplace_back(
                std::ranges::min(places, {}, [&](const Vec2& p) { return (p - sum / places.size()).norm(); }));
            svg += fmt::format(
                R"(<text x="{:.0f}" y="{:.0f}" stroke="#fff" stroke-width="3" paint-order="stroke">{}</text>)", at.x(),
                at.y() + 4, item + 1);
        }
    }
    return svg;
}

std::string picture(const Chapter& chapter, const Findings& findings, const Vec3& eye, const std::vector<Marked>& marks,
                    const std::vector<std::vector<Vec3>>& lines) {
    const auto outline =
        stock_outline(chapter.topic == Topic::machining ? findings.machining->stock : findings.recognition.stock);
    std::vector<Vec3> extent;
    for (const std::vector<Vec3>& line : outline) {
        extent.insert(extent.end(), line.begin(), line.end());
    }
    for (const Face& face : findings.part.faces) {
        extent.insert(extent.end(), face.triangles.points.begin(), face.triangles.points.end());
    }
    Canvas canvas(eye, extent);
    for (const Marked& mark : marks) {
        canvas.fill(*mark.mesh, chapter.items[mark.item].colour.value_or(part_colour));
    }
    for (const Face& face : findings.part.faces) {
        canvas.fill(face.triangles, part_colour);
    }
    for (const Edge& edge : findings.part.edges) {
        canvas.stroke(edge.points, edge_colour);
    }
    for (const std::vector<Vec3>& line : lines) {
        canvas.stroke(line, edge_colour);
    }
    for (const std::vector<Vec3>& line : chapter.topic < Topic::turning ? outline : decltype(outline)()) {
        canvas.stroke(line, stock_colour);
    }
    return opening() +
           fmt::format(R"(<image width="{}" height="{}" href="{}"/>)", Canvas::width, Canvas::height,
                       canvas.to_png_url()) +
           numbers(canvas, chapter, marks) + "</svg>";
}

std::vector<Figure> painted_faces(const Chapter& chapter, const Findings& findings) {
    // What is drawn first stays, and a fault matters more than a feature.
    std::vector<Marked> marks;
    for (const bool faults : {true, false}) {
        for (std::size_t item = 0; item < chapter.items.size(); ++item) {
            for (const std::size_t face :
                 (chapter.items[item].colour == fault_colour) == faults ? chapter.items[item].faces : Faces()) {
                marks.push_back({item, &findings.part.faces[face].triangles});
            }
        }
    }
    return {{picture(chapter, findings, {1, -1.3, 1}, marks, {}), "From above"},
            {picture(chapter, findings, {-1, 1.3, -1}, marks, {}), "From below and behind"}};
}

std::vector<Figure> setups(const Chapter& chapter, const Findings& findings) {
    const Machining& machining = *findings.machining;
    std::vector<Figure> figures;
    for (std::size_t setup = 0; setup < machining.setups.size(); ++setup) {
        std::vector<Marked> marks;
        std::vector<std::vector<Vec3>> lines;
        for (std::size_t i = 0; i < machining.volumes.size(); ++i) {
            if (const RemovalVolume& volume = machining.volumes[i]; volume.setup == setup) {
                marks.push_back({i, &volume.lump.triangles});
                lines.insert(lines.end(), volume.lump.edges.begin(), volume.lump.edges.end());
            }
        }
        const Vec3& tool = machining.setups[setup];
        figures.push_back({picture(chapter, findings, across({1, -1.3, 1}, tool) + 1.2 * tool, marks, lines),
                           fmt::format("Set-up {}, from {}", setup + 1, direction_text(tool))});
    }
    return figures;
}

Figure half_section(const Turning& turning) {
    const double scale = 0.85 * std::min(Canvas::width / turning.length, 2 * Canvas::height / turning.diameter);
    const auto place = [&](const Vec2& p) {
        return Vec2(Canvas::width / 2.0 + scale * (p.x() - turning.length / 2),
                    Canvas::height / 2.0 - scale * (p.y() - turning.diameter / 4));
    };
    const auto path = [&](const std::vector<ProfileEdge>& edges, std::string_view fill) {
        std::string points;
        for (const ProfileEdge& edge : edges) {
            for (const Vec2& point : edge.points) {
                points += fmt::format("{:.1f},{:.1f} ", place(point).x(), place(point).y());
            }
        }
        const Vec2 first = place({edges.front().points.front().x(), 0});
        const Vec2 last = place({edges.back().points.back().x(), 0});
        return fmt::format(
            R"(<path d="M{:.1f},{:.1f} {}{:.1f},{:.1f}" fill="{}"/><path d="M{}" fill="none" stroke="#1d2433"/>)",
            first.x(), first.y(), points, last.x(), last.y(), fill, points);
    };
    std::string svg = opening() + path(turning.profile, "#dfe3ea");
    for (const Bore& bore : turning.bores) {
        svg += path(bore.edges, "#fff");
    }
    for (const ProfileEdge& edge : turning.profile) {
        const Vec2 way = (edge.points.back() - edge.points.front()).normalized();
        const Vec2 middle = (edge.points[edge.points.size() / 2] + edge.points[(edge.points.size() - 1) / 2]) / 2;
        const Vec2 at = place(middle) - 9 * Vec2(way.y(), way.x());
        svg +=
            fmt::format(R"(<text x="{:.0f}" y="{:.0f}" fill="#1f6fff">{}</text>)", at.x(), at.y() + 4, edge.letter());
    }
    return {svg + fmt::format(R"(<path d="M8,{:.1f}H{}" stroke="#5b6577" stroke-dasharray="14 4 2 4"/></svg>)",
                              place({0, 0}).y(), Canvas::width - 8),
            "Half section"};
}

} // namespace

std::vector<std::vector<Vec3>> stock_outline(const Stock& stock) {
    const Frame frame = stock.frame();
    std::vector<std::vector<Vec3>> lines;
    for (int axis = 0; axis < 3 && !stock.size.isZero(); ++axis) {
        const auto at = [&](double along, double u, double v) {
            return frame.to_model(stock.size.cwiseProduct(along * Vec3::Unit(axis) + u * Vec3::Unit((axis + 1) % 3) +
                                                          v * Vec3::Unit((axis + 2) % 3)));
        };
        const auto on_bar = [&](double along, double turns) {
            return at(along, (1 + std::cos(2 * pi * turns)) / 2, (1 + std::sin(2 * pi * turns)) / 2);
        };
        if (stock.diameter == 0) {
            for (int corner = 0; corner < 4; ++corner) {
                lines.push_back({at(0, corner % 2, corner >> 1), at(1, corner % 2, corner >> 1)});
            }
        } else if (parallel(stock.faces.front().normal, stock.axes[axis])) {
            constexpr int sides = 48;
            lines.resize(2);
            for (int i = 0; i <= sides; ++i) {
                lines[0].push_back(on_bar(0, 1.0 * i / sides));
                lines[1].push_back(on_bar(1, 1.0 * i / sides));
            }
            for (const double turns : {0.0, 0.25, 0.5, 0.75}) {
                lines.push_back({on_bar(0, turns), on_bar(1, turns)});
            }
        }
    }
    return lines;
}

std::vector<Figure> figures_for(const Chapter& chapter, const Findings& findings) {
    if (chapter.topic == Topic::turning && findings.turning) {
        return {half_section(*findings.turning), painted_faces(chapter, findings).front()};
    }
    if (chapter.topic == Topic::machining) {
        return setups(chapter, findings);
    }
    return chapter.topic == Topic::features || chapter.topic == Topic::moulding ? painted_faces(chapter, findings)
                                                                                : std::vector<Figure>();
}

} // namespace trihedra::manufacturing
