#include "desktop/navigator.hpp"

namespace trihedra {
namespace {

constexpr double first_mm_per_point = 0.5;
constexpr double least_mm_per_point = 1e-4;
constexpr double most_mm_per_point = 500;
constexpr double orbit_per_point = radians(0.4);
constexpr double steepest = radians(88);
/// The sine of a plan view's elevation: a shade under 1, which leaves Z to say which way is up.
constexpr double upright = 1 - 1e-7;
constexpr double settled = radians(0.05);
/// How much wider than the contents a framed view is, leaving room to draw.
constexpr double framing_margin = 1.35;

Vec2 angles_of(const Vec3& eye) {
    // From straight above or below, the front is at the bottom or the top of the window.
    return {eye.head<2>().isZero(1e-3) ? -pi / 2 : std::atan2(eye.y(), eye.x()),
            std::asin(std::clamp(eye.z(), -upright, upright))};
}

Vec3 centre_of(const Sphere3& sphere) {
    return {sphere.centre.x, sphere.centre.y, sphere.centre.z};
}

} // namespace

Navigator::Navigator() : angles_(angles_of(IsoView().eye())), target_(0, 0, 40), mm_per_point_(first_mm_per_point) {}

void Navigator::resize(const Vec2& size) {
    size_ = size.cwiseMax(1);
}

void Navigator::orbit(const Vec2& drag, const Vec3& pivot) {
    pivot_ = pivot;
    goal_.reset();
    turn_to({angles_.x() - drag.x() * orbit_per_point,
             std::clamp(angles_.y() + drag.y() * orbit_per_point, -steepest, steepest)});
}

void Navigator::head_for(const Vec3& towards_eye, const Vec3& pivot) {
    pivot_ = pivot;
    goal_ = towards_eye.normalized();
}

void Navigator::take(const Sight& sight) {
    angles_ = angles_of(sight.towards_eye);
    goal_ = sight.viewpoint.square_on ? std::optional(sight.viewpoint.eye()) : std::nullopt;
    target_ = sight.target;
    mm_per_point_ =
        std::clamp(sight.viewpoint.span.value_or(span()) / size_.x(), least_mm_per_point, most_mm_per_point);
}

bool Navigator::settle(double share) {
    const Vec2 goal = angles_of(goal_.value_or(IsoView::nearest(eye()).eye()));
    const Vec2 left(std::remainder(goal.x() - angles_.x(), 2 * pi), goal.y() - angles_.y());
    const bool arrives = left.norm() * (1 - share) < settled;
    turn_to(arrives ? goal : Vec2(angles_ + share * left));
    return arrives;
}

void Navigator::pan(const Vec2& drag) {
    target_ -= offset_of(size_ / 2 + drag);
}

void Navigator::zoom(double factor, const Vec2& at) {
    const Vec3 fixed = target_ + offset_of(at);
    mm_per_point_ = std::clamp(mm_per_point_ / factor, least_mm_per_point, most_mm_per_point);
    target_ = fixed - offset_of(at);
}

void Navigator::frame(const Sphere3& contents) {
    target_ = centre_of(contents);
    mm_per_point_ =
        std::clamp(2 * framing_margin * contents.radius / size_.minCoeff(), least_mm_per_point, most_mm_per_point);
}

bool Navigator::shows(const Sphere3& contents) const {
    const Vec2 reach =
        (axes().transpose() * (centre_of(contents) - target_)).head<2>().cwiseAbs() + Vec2::Constant(contents.radius);
    return (reach.array() <= size_.array() * mm_per_point_ / 2).all();
}

Vec3 Navigator::on_sketch_plane(const Vec2& at) const {
    const Projection plane = viewpoint().projection();
    return plane.on_plane(plane.project(point_at(at)));
}

std::optional<Projection> Navigator::square_on() const {
    return goal_ && angles_ == angles_of(*goal_) && !is_isometric() ? std::optional(square_on_view(*goal_))
                                                                    : std::nullopt;
}

Camera Navigator::camera(const Scene& scene, double pixels_per_point) const {
    const auto to_glm = [](const Vec3& v) { return glm::vec3(v.x(), v.y(), v.z()); };
    Camera camera =
        orthographic_camera(to_glm(eye()), to_glm(target_), static_cast<float>(span()),
                            static_cast<float>(size_.x() / size_.y()), bounding_sphere(scene).value_or(Sphere3()));
    camera.pixels_per_point = static_cast<float>(pixels_per_point);
    return camera;
}

Mat3 Navigator::axes() const {
    const Vec3 level(std::cos(angles_.x()), std::sin(angles_.x()), 0);
    const Vec3 towards_eye = level * std::cos(angles_.y()) + Vec3::UnitZ() * std::sin(angles_.y());
    const Vec3 right = Vec3::UnitZ().cross(level);
    Mat3 result;
    result << right, towards_eye.cross(right), towards_eye;
    return result;
}

Vec3 Navigator::offset_of(const Vec2& at) const {
    const Vec2 from_centre = (at - size_ / 2) * mm_per_point_;
    return axes() * Vec3(from_centre.x(), -from_centre.y(), 0);
}

void Navigator::turn_to(const Vec2& angles) {
    const Vec3 pivot_in_view = axes().transpose() * (pivot_ - target_);
    angles_ = angles;
    target_ = pivot_ - axes() * pivot_in_view;
}

} // namespace trihedra
