#include "hand.hpp"

namespace trihedra::testing {
namespace {

constexpr double stray = 0.007; ///< of a stroke's size, on each axis
constexpr double air_stray = 1.6;
constexpr double hook_size = 0.015;
constexpr double stroke_ms = 350, ms_per_side = 350, gap_ms = 400, pause_ms = 2500;

/// The stroke cut at its sharp corners.
std::vector<Polyline3> sides_of(const Polyline3& points) {
    std::vector<Polyline3> sides{{points.front()}};
    for (std::size_t i = 1; i < points.size(); ++i) {
        sides.back().push_back(points[i]);
        if (i + 1 < points.size() &&
            (points[i] - points[i - 1]).normalized().dot((points[i + 1] - points[i]).normalized()) < 0.9) {
            sides.push_back({points[i]});
        }
    }
    return sides;
}

} // namespace

Habits rough_habits(Medium medium, unsigned seed) {
    Hand dice({.seed = seed + 1000});
    const bool in_air = medium == Medium::air;
    return {.medium = medium,
            .seed = seed,
            .wobble = dice.uniform(1, 2.5),
            .sample_interval = dice.uniform(5, 25),
            .timed = dice.uniform(0, 1) < 0.7,
            .profiles_backwards = dice.uniform(0, 1) < 0.5,
            .tremor = dice.uniform(0, 0.0008),
            .hooks = dice.uniform(0, 0.07),
            .rounding = dice.uniform(0, in_air ? 0.08 : 0.04),
            .lifts = std::floor(dice.uniform(0, 2.99)) / 2,
            .gaps = dice.uniform(0.02, 0.12),
            .ovality = dice.uniform(0.1, 0.25),
            .drift = in_air ? dice.uniform(0, 0.1) : 0};
}

Hand::Hand(const Habits& habits) : habits_(habits), random_(habits.seed) {}

/// The standard's distributions differ between libraries; its engine does not.
double Hand::uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(random_()) / std::mt19937::max();
}

Vec3 Hand::jitter(double size) {
    Vec3 offset;
    for (double& coordinate : offset) {
        coordinate = uniform(-1, 1) * size * habits_.wobble * (habits_.medium == Medium::air ? air_stray : 1);
    }
    return offset;
}

/// With its corners rounded, and hooks at its ends.
Polyline3 Hand::roughened(Polyline3 points, double size) {
    if (habits_.rounding > 0) {
        const std::vector<Polyline3> sides = sides_of(points);
        points = sides.front();
        for (std::size_t i = 1; i < sides.size(); ++i) {
            const Vec3 corner = points.back();
            const Vec3 back = points[points.size() - 2] - corner;
            const Vec3 ahead = sides[i][1] - corner;
            const double cut = std::min({uniform(0.1, 1) * habits_.rounding * size, back.norm() / 3, ahead.norm() / 3});
            points.pop_back();
            constexpr int pieces = 12;
            for (int k = 0; k <= pieces; ++k) {
                const double t = 1.0 * k / pieces;
                points.emplace_back(corner +
                                    cut * (square(1 - t) * back.normalized() + square(t) * ahead.normalized()));
            }
            points.insert(points.end(), sides[i].begin() + 1, sides[i].end());
        }
    }
    for (int end = 0; end < 2 && habits_.hooks > 0; ++end) {
        const Vec3 way = Vec3{uniform(-1, 1), uniform(-1, 1), uniform(-1, 1)}.normalized();
        points.push_back(Vec3(points.back() + (0.05 + square(uniform(0, 0.97))) * habits_.hooks * size * way));
        std::ranges::reverse(points);
    }
    return points;
}

Hand& Hand::stroke(Polyline3 points) {
    points.erase(
        std::unique(points.begin(), points.end(), [](const Vec3& a, const Vec3& b) { return (a - b).norm() < 1e-9; }),
        points.end());
    Bounds bounds;
    for (const Vec3& point : points) {
        bounds.extend(point);
    }
    const double size = bounds.diagonal().norm();
    points = roughened(std::move(points), size);
    const Vec3 drift = habits_.drift > 0 ? jitter(habits_.drift * size / air_stray / habits_.wobble) : Vec3::Zero();
    const std::array<Vec3, 5> waves{jitter(stray * size), jitter(2 * stray * size), jitter(stray * size),
                                    jitter(stray * size / 2), jitter(stray * size / 4)};
    const Vec3 hook = jitter(hook_size * size);
    const double length = length_along<Vec3>(points);

    Stroke stroke{habits_.medium, viewpoint_};
    const auto add = [&](const Vec3& exact, double t) {
        Vec3 at = exact + waves[0] + t * waves[1] + std::sin(pi * t) * waves[2] + std::sin(3 * pi * t) * waves[3] +
                  std::sin(7 * pi * t) * waves[4];
        at += hook * square(std::max(0.0, t - 0.985) / 0.015) + (habits_.medium == Medium::air ? hover_ : Vec3::Zero());
        at += square(t) * drift + (habits_.tremor > 0 ? jitter(habits_.tremor * size) : Vec3::Zero());
        at = habits_.scale * at + habits_.offset;
        at = habits_.medium == Medium::pen ? viewpoint_.projection().on_plane(viewpoint_.projection().project(at)) : at;
        stroke.samples.push_back({at, habits_.timed ? std::optional(clock_) : std::nullopt});
        clock_ += habits_.sample_interval;
    };
    double done = 0;
    add(points.front(), 0);
    for (const Polyline3& side : sides_of(points)) {
        const double share = length_along<Vec3>(side) / length;
        const Polyline3 even = resample<Vec3>(side, 1001);
        const int count = static_cast<int>((ms_per_side + stroke_ms * share * length / size) / habits_.sample_interval);
        for (int i = 1; i <= count; ++i) {
            const double eased = (1 - std::cos(pi * i / count)) / 2;
            add(even[std::lround(eased * 1000)], done + eased * share);
        }
        done += share;
    }
    clock_ += gap_ms;
    recording_.steps.push_back({author_, std::move(stroke)});
    return *this;
}

Hand& Hand::pull(const Vec3& from, const Vec3& by) {
    return habits_.pulls_backwards ? line(from + by, from) : line(from, from + by);
}

Hand& Hand::loop(Polyline3 corners) {
    corners.push_back(corners.front());
    if (habits_.profiles_backwards) {
        std::ranges::reverse(corners);
    }
    if (habits_.lifts == 0 && habits_.gaps == 0) {
        return stroke(std::move(corners));
    }
    Polyline3 run;
    const std::vector<Polyline3> sides = sides_of(corners);
    for (const Polyline3& side : sides) {
        run.insert(run.end(), side.begin(), side.end());
        if (&side == &sides.back() || uniform(0, 1) < habits_.lifts) {
            run.back() += uniform(-1, 1) * habits_.gaps * (side.back() - side[side.size() - 2]);
            if (uniform(0, 1) < 0.3) {
                std::ranges::reverse(run);
            }
            stroke(std::exchange(run, {}));
        }
    }
    return *this;
}

Hand& Hand::rectangle(const Vec3& corner, const Vec3& u, const Vec3& v) {
    return loop({corner, corner + u, corner + u + v, corner + v});
}

Hand& Hand::circle(const Vec3& centre, const Vec3& normal, double radius) {
    const Vec3 u = normal.unitOrthogonal() * radius;
    const double start = uniform(0, 360);
    const double sweep = (360 + habits_.wobble * uniform(-8, 20)) * (habits_.profiles_backwards ? -1 : 1);
    const Vec3 v = normal.normalized().cross(u);
    if (habits_.ovality == 0) {
        return stroke(arc(centre, u, v, start, start + sweep));
    }
    const double stretch = 1 / std::sqrt(1 - uniform(0.3, 1) * habits_.ovality);
    const double angle = uniform(0, pi);
    const Vec3 long_way = u * std::cos(angle) + v * std::sin(angle);
    return stroke(arc(centre, stretch * long_way, normal.normalized().cross(long_way) / stretch, start, start + sweep));
}

Hand& Hand::corner(const Vec3& at, const Vec3& sizes) {
    for (int axis = 0; axis < 3; ++axis) {
        pull(at, sizes[axis] * Vec3::Unit(axis));
    }
    return *this;
}

Hand& Hand::pause() {
    clock_ += pause_ms;
    return *this;
}

Hand& Hand::act(const std::string& id, const Arguments& arguments) {
    recording_.steps.push_back({author_, ActionCall{id, arguments, viewpoint_}});
    return *this;
}

Hand& Hand::enter_box(const Vec3& sizes, const Vec3& at) {
    const Vec3 corner = habits_.scale * at + habits_.offset;
    return act("box", {{"length", habits_.scale * sizes.x()},
                       {"width", habits_.scale * sizes.y()},
                       {"height", habits_.scale * sizes.z()},
                       {"at", std::vector<double>(corner.begin(), corner.end())}});
}

Hand& Hand::look_from(const IsoView& view) {
    viewpoint_.view = view;
    return *this;
}

Hand& Hand::look_with(const Viewpoint& viewpoint) {
    viewpoint_ = viewpoint;
    return *this;
}

Hand& Hand::on_face(const Vec3& normal) {
    hover_ = habits_.hover * normal;
    return *this;
}

Hand& Hand::as(const std::string& author) {
    author_ = author;
    return *this;
}

Polyline3 arc(const Vec3& centre, const Vec3& u, const Vec3& v, double from, double to) {
    constexpr int pieces = 120;
    Polyline3 points;
    for (int i = 0; i <= pieces; ++i) {
        const double angle = radians(from + (to - from) * i / pieces);
        points.emplace_back(centre + u * std::cos(angle) + v * std::sin(angle));
    }
    return points;
}

Polyline3 joined(std::initializer_list<Polyline3> parts) {
    Polyline3 points;
    for (const Polyline3& part : parts) {
        points.insert(points.end(), part.begin(), part.end());
    }
    return points;
}

} // namespace trihedra::testing
