#include "interaction/seat.hpp"

#include <algorithm>

// What a seat's pointer does: hovering, pressing and dragging.
namespace trihedra {
namespace {

// In points.
constexpr double label_reach = 20;
constexpr double knob_reach = 16;
constexpr double knob_stalk = 44;
constexpr double eraser_reach = 10;
constexpr double value_step = 2.5;

} // namespace

Vec3 Seat::pull_knob() const {
    // It stands out of the material, also where a hole grows into it.
    return pull_->at + pull_->shift() + selected_at_->normal * knob_stalk * sight_.mm_per_point(pull_->at);
}

Vec3 Seat::section_knob() const {
    const Bounds& bounds = part().bounds;
    const Vec3 top = section->normal.z() == 0 ? Vec3::UnitZ() : Vec3::UnitY();
    const Vec3 above =
        bounds.center() + top * (top.dot(bounds.sizes()) / 2 + knob_stalk * sight_.mm_per_point(bounds.center()));
    return above + section->normal * (section->offset - section->normal.dot(above));
}

double Seat::step() const {
    const Vec3 at = pull_ ? pull_->at : sight_.target;
    return round_step((status().snapping ? value_step : value_step / 10) * sight_.mm_per_point(at), preferences_.unit);
}

Seat::Target Seat::target_of(const Pointer& pointer) const {
    const auto miss = [&](const Vec3& point) { return pointer.miss(point) / sight_.mm_per_point(point); };
    if (trace_) {
        return {.face = pointed_at(part(), pointer, sight_, section)};
    }
    if (pull_ && miss(pull_knob()) < knob_reach) {
        return {.pull_knob = true};
    }
    if (section && !part().bounds.isEmpty() && miss(section_knob()) < knob_reach) {
        return {.section_knob = true};
    }
    if (selection_) {
        const std::vector<DimensionLine> lines = dimension_lines(*selection_, sight_, preferences_.unit);
        const auto nearest = std::ranges::min_element(lines, {}, [&](const auto& line) { return miss(line.middle()); });
        if (nearest != lines.end() && miss(nearest->middle()) < label_reach) {
            return {.dimension = *nearest};
        }
    }
    if (tool_ == Tool::measure) {
        return {.landmark = landmark_at(part(), pointer, sight_, section)};
    }
    return {.face = tool_ == Tool::select ? pointed_at(part(), pointer, sight_, section) : std::nullopt};
}

std::optional<Vec3> Seat::aimed_at() const {
    if (target_.pull_knob && pull_) {
        return pull_knob();
    }
    if (target_.section_knob && section) {
        return section_knob();
    }
    if (target_.dimension || target_.landmark) {
        return target_.dimension ? target_.dimension->middle() : target_.landmark->at;
    }
    return target_.face ? std::optional(target_.face->point) : std::nullopt;
}

void Seat::hover(const std::optional<Pointer>& pointer) {
    pointer_ = pointer;
    target_ = pointer ? target_of(*pointer) : Target();
    anchor_.reset();
    if (pointer && tool_ == Tool::draw && !trace_ && !aimed_at()) {
        const auto datum = snapshot_->datums.find(author_);
        anchor_ = anchor_of({pointer->medium, sight_.viewpoint, {{pointer->from}}}, part(),
                            datum == snapshot_->datums.end() ? std::nullopt : datum->second);
    }
}

bool Seat::press(const Pointer& pointer, bool erasing) {
    hover(pointer);
    notice_.clear();
    drag_ = Drag::spent;
    if (erasing || (tool_ == Tool::erase && !aimed_at())) {
        drag_ = Drag::erase;
        erased_.clear();
    } else if (trace_) {
        drag_ = Drag::trace;
    } else if (target_.section_knob) {
        drag_ = Drag::section;
        grip_ = pointer.along(Vec3::Zero(), section->normal) - section->offset;
    } else if (const FeatureSummary* feature = selected(); feature && target_.dimension) {
        ask_value(*feature, *std::ranges::find(feature->values, target_.dimension->id, &DimensionValue::id));
    } else if (target_.pull_knob || tool_ == Tool::select) {
        select_at(target_.pull_knob ? selected_at_ : target_.face);
        drag_ = pull_ ? Drag::pull : Drag::spent;
        grip_ = pull_ ? pointer.along(pull_->at, pull_->along) : 0;
    } else if (tool_ == Tool::measure) {
        if (landmarks_.size() == 2 || !target_.landmark) {
            landmarks_.clear();
        }
        if (target_.landmark) {
            landmarks_.push_back(*target_.landmark);
        }
    } else {
        drag_ = Drag::none;
        return false;
    }
    drag(pointer);
    return true;
}

void Seat::drag(const Pointer& pointer) {
    pointer_ = pointer;
    if (drag_ == Drag::pull && pull_->move(pointer.along(pull_->at, pull_->along) - grip_, step())) {
        const Feature pulled = pull_->applied_to(*selection_);
        pulled_ghost_ = ghost_of(facet(pulled, part()), pulled.operation);
        snapped = true;
    } else if (drag_ == Drag::section && section && !part().bounds.isEmpty()) {
        const Bounds& bounds = part().bounds;
        const auto [least, most] = std::minmax({section->normal.dot(bounds.min()), section->normal.dot(bounds.max())});
        const double wanted = std::round((pointer.along(Vec3::Zero(), section->normal) - grip_) / step()) * step();
        section->offset = std::clamp(wanted, least, most);
    } else if (drag_ == Drag::erase) {
        erase_at(pointer);
    } else if (drag_ == Drag::trace && trace_) {
        if (const std::optional<Hit> hit = pointed_at(part(), pointer, sight_, section)) {
            trace_->spots.push_back({part().faces[hit->face].name, hit->point, hit->normal});
        }
    }
}

void Seat::release() {
    const Drag ended = std::exchange(drag_, Drag::none);
    pulled_ghost_.reset();
    if (ended == Drag::pull && pull_->value != pull_->dimension.value) {
        commit(pull_->proposal(selection_->feature.id));
    } else if (ended == Drag::trace && trace_ && !trace_->spots.empty()) {
        const Trace finished = *std::exchange(trace_, std::nullopt);
        finished.then(finished.spots);
    }
}

void Seat::tap(const Pointer& pointer) {
    select_at(pointed_at(part(), pointer, sight_, section));
}

void Seat::erase_at(const Pointer& pointer) {
    for (const LooseStroke& stroke : snapshot_->still.loose) {
        const auto is_near = [&](std::size_t i) {
            const Vec3 from = to_eigen(stroke.points[i]);
            const Vec3 to = to_eigen(stroke.points[std::min(i + 1, stroke.points.size() - 1)]);
            return pointer.miss(pointer.nearest_on(from, to)) < eraser_reach * sight_.mm_per_point(from);
        };
        for (std::size_t i = 0; stroke.author == author_ && i < stroke.points.size(); ++i) {
            if (is_near(i) && erased_.insert(stroke.id).second) {
                perform(Action::erase, {{"stroke", static_cast<double>(stroke.id)}});
            }
        }
    }
}

} // namespace trihedra
