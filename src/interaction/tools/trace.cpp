#include "interaction/tools/trace.hpp"

#include "interaction/seat.hpp"
#include "scene/palette.hpp"

namespace trihedra {

void Trace::begin(std::string hint, Then then) {
    hint_ = std::move(hint);
    then_ = std::move(then);
    spots_.clear();
}

std::optional<Vec3> Trace::aim(const Pointer* pointer) {
    face_ = pointer && then_ ? seat_.face_under(*pointer) : std::nullopt;
    return face_ ? std::optional(face_->point) : std::nullopt;
}

void Trace::drag(const Pointer& pointer) {
    if (const std::optional<Hit> hit = then_ ? seat_.face_under(pointer) : std::nullopt) {
        spots_.push_back({seat_.part().faces[hit->face].name, hit->point, hit->normal});
    }
}

ToolRequest Trace::release() {
    if (then_ && !spots_.empty()) {
        face_.reset();
        std::exchange(then_, nullptr)(std::exchange(spots_, {}));
    }
    return {};
}

bool Trace::back_out() {
    spots_.clear();
    face_.reset();
    return std::exchange(then_, nullptr) != nullptr;
}

void Trace::show(Scene& scene) {
    if (face_) {
        scene.tint(face_->face, palette::faded(palette::add, 0.22F));
    }
    if (!spots_.empty()) {
        Polyline& line = scene.lines.emplace_back(Polyline{.colour = palette::cut, .width = 3});
        for (const Spot& spot : spots_) {
            line.points.push_back(to_glm(spot.point));
        }
    }
}

} // namespace trihedra
