#pragma once

#include "editor/actions/recording.hpp"
#include "geometry/polyline.hpp"

#include <random>

namespace trihedra::testing {

inline const Vec3 x = Vec3::UnitX(), y = Vec3::UnitY(), z = Vec3::UnitZ();

struct Habits {
    Medium medium = Medium::pen;
    unsigned seed = 1;
    double wobble = 1; ///< 0 draws exactly; 1 strays by about 1% of each stroke's size by pen, and more in the air
    double scale = 1;
    Vec3 offset = Vec3::Zero();
    double sample_interval = 11; ///< ms
    bool timed = true;
    bool profiles_backwards = false;
    bool pulls_backwards = false;
    double hover = 0; ///< mm off the face, for strokes in the air after `on_face`

    // What recorded hands do besides. Lengths are shares of the stroke's size.
    double tremor = 0;   ///< of each sample
    double hooks = 0;    ///< the longest hook at either end of a stroke
    double rounding = 0; ///< the most that is cut off each side at a corner within a stroke
    double lifts = 0;    ///< the chance of lifting the pen at a corner of a loop
    double gaps = 0;     ///< the most by which a loop's strokes stop short of their ends, or overshoot them
    double ovality = 0;  ///< the most by which a circle's axis ratio falls short of 1
    double drift = 0;    ///< in the air, the most by which a stroke wanders from where it began
};

/// One of many hands as rough as recorded ones: circles down to an axis ratio of 0.75, hooks, rounded corners, gaps and
/// overshoots, and loops in any number of strokes.
Habits rough_habits(Medium medium, unsigned seed);

/// Generates the strokes of a sketch, with wobble, missed ends and hooks. A seed gives the same shape of stroke at
/// any scale and sample rate.
class Hand {
public:
    explicit Hand(const Habits& habits = {});

    /// One stroke through the points, slowing at sharp corners.
    Hand& stroke(Polyline3 points);
    Hand& line(const Vec3& from, const Vec3& to) { return stroke({from, to}); }
    Hand& pull(const Vec3& from, const Vec3& by);
    Hand& loop(Polyline3 corners);
    Hand& rectangle(const Vec3& corner, const Vec3& u, const Vec3& v);
    Hand& circle(const Vec3& centre, const Vec3& normal, double radius);
    /// Three strokes from one corner.
    Hand& corner(const Vec3& at, const Vec3& sizes);

    Hand& pause();
    Hand& act(const std::string& id, const Arguments& arguments = {});
    /// An exact box, entered by its values.
    Hand& enter_box(const Vec3& sizes, const Vec3& at = Vec3::Zero());
    Hand& look_from(const IsoView& view);
    Hand& look_with(const Viewpoint& viewpoint);
    Hand& on_face(const Vec3& normal);
    Hand& as(const std::string& author);

    /// The unit vector from the axis of a round shape to its silhouette.
    Vec3 side(const Vec3& axis) const { return axis.cross(viewpoint_.view.eye()).normalized(); }
    const IsoView& view() const { return viewpoint_.view; }
    double uniform(double low, double high);

    const Recording& recording() const { return recording_; }

private:
    Vec3 jitter(double size);
    Polyline3 roughened(Polyline3 points, double size);

    Habits habits_;
    std::mt19937 random_;
    Viewpoint viewpoint_;
    Vec3 hover_ = Vec3::Zero();
    std::string author_;
    double clock_ = 0;
    Recording recording_;
};

/// Points of `centre + u cos a + v sin a`, with a in degrees.
Polyline3 arc(const Vec3& centre, const Vec3& u, const Vec3& v, double from, double to);

Polyline3 joined(std::initializer_list<Polyline3> parts);

} // namespace trihedra::testing
