#include "interaction/tools/gather.hpp"

#include "editor/operations/operations.hpp"
#include "editor/operations/picks.hpp"
#include "interaction/annotations/landmarks.hpp"
#include "interaction/seat.hpp"
#include "part/facets.hpp"
#include "scene/palette.hpp"

namespace trihedra {
namespace {

// In points.
constexpr double same_place = 6;
constexpr double centre_reach = 10;
constexpr double apply_lift = 36;

Vec3 middle_of(const Edge& edge) {
    return (edge.points[(edge.points.size() - 1) / 2] + edge.points[edge.points.size() / 2]) / 2;
}

} // namespace

bool Gather::is_needed(Action action, const Arguments& arguments) {
    const std::vector<ArgumentInfo>& all = info(action).arguments;
    const auto is_given = [&](const ArgumentInfo& it) {
        return (it.is_picked() || it.kind == ArgumentKind::point3) && arguments.contains(it.name);
    };
    return std::ranges::any_of(all, &ArgumentInfo::is_picked) && std::ranges::none_of(all, is_given);
}

void Gather::begin(Action action, Arguments arguments) {
    back_out();
    action_ = action;
    arguments_ = std::move(arguments);
    make_ghosts();
}

std::optional<Proposal> Gather::finish() {
    std::optional<Proposal> whole = action_ ? std::optional(proposal()) : std::nullopt;
    back_out();
    return whole;
}

void Gather::update(bool rebuilt) {
    if (rebuilt && action_) {
        make_ghosts();
    }
}

bool Gather::takes_edges() const {
    const auto kind = arguments_.find("kind");
    return action_ == Action::fillet || action_ == Action::chamfer ||
           (kind != arguments_.end() && kind->second == Argument(std::string("line")));
}

std::vector<Vec3> Gather::places_under(const Pointer& pointer) const {
    const BuiltPart& part = seat_.part();
    const std::optional<Hit> hit = seat_.face_under(pointer);
    if (takes_edges()) {
        const std::optional<Landmark> landmark = landmark_at(part, pointer, seat_.sight(), seat_.section);
        if (landmark && !landmark->outline.empty()) {
            return {landmark->kind == Landmark::Kind::line ? landmark->at
                                                           : landmark->outline[landmark->outline.size() / 2]};
        }
        std::vector<Vec3> rim;
        for (const Edge& edge : part.edges) {
            if (hit && landmark && landmark->face && action_ != Action::repeat &&
                std::ranges::count(edge.faces, hit->face) > 0 && is_sharp(edge)) {
                rim.push_back(middle_of(edge));
            }
        }
        return rim;
    }
    const auto waiting = seat_.snapshot().still.waiting_profiles.find(seat_.author());
    if (action_ == Action::revolve && waiting != seat_.snapshot().still.waiting_profiles.end() &&
        (!hit || part.faces[hit->face].surface != Surface::cylinder)) {
        const Frame& plane = waiting->second.frame;
        const Vec3 way = pointer.medium == Medium::pen ? pointer.direction : Vec3(plane.axes.col(2));
        const double facing = way.dot(plane.axes.col(2));
        return facing == 0 ? std::vector<Vec3>()
                           : std::vector<Vec3>{pointer.from - plane.to_local(pointer.from).z() / facing * way};
    }
    if (!hit || action_ != Action::hole || part.faces[hit->face].surface != Surface::plane) {
        return hit ? std::vector{hit->point} : std::vector<Vec3>();
    }
    // A hole goes to the centre of a round edge or of its face, or else to round coordinates.
    const Face& face = part.faces[hit->face];
    std::vector<Vec3> centres{face.bounds.center()};
    for (const Edge& edge : part.edges) {
        if (edge.kind == EdgeKind::circle && std::ranges::count(edge.faces, hit->face) > 0) {
            centres.push_back(edge.centre);
        }
    }
    const Vec3 centre = std::ranges::min(centres, {}, [&](const Vec3& it) { return (it - hit->point).norm(); });
    const double step = seat_.step_at(hit->point);
    const bool is_centred = (centre - hit->point).norm() < centre_reach * seat_.sight().mm_per_point(centre);
    const Vec3 snapped = is_centred ? centre : Vec3((hit->point / step).array().round() * step);
    return {snapped - (snapped - face.origin).dot(face.direction) * face.direction};
}

bool Gather::is_same_pick(const Vec3& one, const Vec3& other) const {
    const BuiltPart& part = seat_.part();
    if (takes_edges()) {
        return sharp_edge_at(part, one).value_or(nullptr) == sharp_edge_at(part, other).value_or(nullptr);
    }
    if (action_ == Action::shell || action_ == Action::draft) {
        return face_at(part, one).value_or(Hit()).face == face_at(part, other).value_or(Hit()).face;
    }
    return (one - other).norm() < same_place * seat_.sight().mm_per_point(one);
}

std::optional<Vec3> Gather::aim(const Pointer* pointer) {
    const std::optional<Chip> apply = pointer ? apply_chip() : std::nullopt;
    on_apply_ = apply && apply->is_under(*pointer, seat_.sight());
    aimed_ = pointer && action_ && !on_apply_ ? places_under(*pointer) : std::vector<Vec3>();
    return on_apply_ ? apply->at : aimed_.empty() ? std::nullopt : std::optional(aimed_.front());
}

/// A second tap on a pick takes it back.
ToolRequest Gather::press(const Pointer& /*pointer*/) {
    if (on_apply_) {
        return *finish();
    }
    if (action_ == Action::repeat || action_ == Action::revolve) {
        places_.clear();
    }
    for (const Vec3& place : aimed_) {
        const bool was_picked = std::erase_if(places_, [&](const Vec3& old) { return is_same_pick(old, place); }) > 0;
        if (!was_picked || aimed_.size() > 1) {
            places_.push_back(place);
        }
    }
    make_ghosts();
    return {};
}

bool Gather::back_out() {
    places_.clear();
    aimed_.clear();
    ghosts_.clear();
    on_apply_ = false;
    return std::exchange(action_, std::nullopt).has_value();
}

/// Arguments that take one place get the first ones, and a list all the rest.
Proposal Gather::proposal() const {
    Proposal whole{*action_, arguments_};
    auto next = places_.begin();
    for (const ArgumentInfo& argument : info(*action_).arguments) {
        std::vector<double> numbers;
        for (; argument.is_picked() && next != places_.end() &&
               (numbers.empty() || argument.kind == ArgumentKind::places);
             ++next) {
            numbers.insert(numbers.end(), next->begin(), next->end());
        }
        if (!numbers.empty()) {
            whole.arguments.emplace(argument.name, std::move(numbers));
        }
    }
    return whole;
}

void Gather::make_ghosts() {
    Design design;
    for (const auto& [name, expression] : seat_.status().parameters) {
        design.apply(SetParameter{name, expression});
    }
    const Arguments arguments = proposal().arguments;
    const auto waiting = seat_.snapshot().still.waiting_profiles.find(seat_.author());
    Result<std::vector<ChangeFeature>> made = fail("", "no closed profile waits");
    if (action_ != Action::revolve) {
        made = operation_features(design, *seat_.snapshot().features, seat_.part(), *action_, arguments);
    } else if (waiting != seat_.snapshot().still.waiting_profiles.end()) {
        made = revolved(waiting->second, 0, design, seat_.part(), arguments).map([](Feature feature) {
            return std::vector<ChangeFeature>{{std::move(feature)}};
        });
    }
    trouble_ = made || places_.size() < (action_ == Action::draft ? 2 : 1) ? "" : made.error().message();
    ghosts_.clear();
    for (ChangeFeature& change : made.value_or(std::vector<ChangeFeature>())) {
        if (double* length = extruded_length(change.feature.shape); length && change.feature.through) {
            *length = seat_.part().bounds.sizes().dot(change.feature.frame.axes.col(2).cwiseAbs());
        }
        if (const Facets facets = facet(change.feature, seat_.part()); !facets.triangles.points.empty()) {
            ghosts_.push_back(ghost_of(facets, change.feature.operation));
        }
    }
}

std::optional<Chip> Gather::apply_chip() const {
    if (!action_ || (ghosts_.empty() && places_.empty()) || !trouble_.empty()) {
        return std::nullopt;
    }
    Bounds bounds = seat_.part().bounds;
    for (const Ghost& ghost : ghosts_) {
        for (const MeshVertex& vertex : ghost.mesh->vertices) {
            bounds.extend(to_eigen(vertex.position));
        }
    }
    const Vec3 up = LabelLayout(seat_.sight(), bounds.center()).step({0, apply_lift});
    return Chip{"Apply", bounds.center() + up + up.normalized() * bounds.sizes().dot(up.normalized().cwiseAbs()) / 2};
}

std::string Gather::hint() const {
    if (!action_ || !trouble_.empty()) {
        return action_ ? trouble_ : "";
    }
    const std::string label(info(*action_).label);
    if (action_ == Action::draft) {
        return label +
               (places_.empty() ? ": tap the flat face that keeps its size" : ": tap the faces to tilt, then Apply");
    }
    return label +
           (takes_edges()              ? ": tap edges"
            : action_ == Action::hole  ? ": tap where to drill"
            : action_ == Action::shell ? ": tap the faces to leave open"
                                       : ": tap what to turn about or mirror in") +
           ", then Apply";
}

void Gather::show(Scene& scene) {
    scene.ghosts.insert(scene.ghosts.end(), ghosts_.begin(), ghosts_.end());
    for (const Vec3& place : aimed_) {
        scene.dots.push_back({to_glm(place), palette::faded(palette::measure, 0.6F), 7});
    }
    for (const Vec3& place : places_) {
        scene.dots.push_back({to_glm(place), palette::measure, 10});
    }
    if (const std::optional<Chip> apply = apply_chip()) {
        apply->show(scene, palette::add, on_apply_);
    }
}

} // namespace trihedra
