// Tapping one or two things of the selected feature's sketch, or one and an edge of the part, to dimension or relate
// them.
#include "interaction/annotations/landmarks.hpp"
#include "interaction/controls.hpp"
#include "interaction/seat.hpp"
#include "interaction/tools/tool.hpp"
#include "interaction/tools/value_questions.hpp"
#include "interaction/typed_values.hpp"
#include "part/intent/references.hpp"
#include "scene/palette.hpp"
#include "sketch/check.hpp"
#include "sketch/solve.hpp"

namespace trihedra {
namespace {

// In points.
constexpr float chip_size = 11;
constexpr double chip_pitch = 12;
constexpr int most_rows = 40;

class SketchPicker final : public Tool {
public:
    using Tool::Tool;

    void update(bool rebuilt) override {
        if (rebuilt) {
            reset();
        }
    }

    void reset() override {
        second_.reset();
        aimed_.reset();
    }

    std::optional<Vec3> aim(const Pointer* pointer) override {
        aimed_.reset();
        for (const Offer& offer : pointer ? offers() : std::vector<Offer>()) {
            aimed_ = offer.chip.is_under(*pointer, seat_.sight()) ? offer : aimed_;
        }
        // In selecting, the press that would go to another feature is the second pick.
        const std::optional<Second> second =
            pointer && !aimed_ && seat_.mode() == Mode::select ? on_the_part(*pointer) : std::nullopt;
        return aimed_ ? aimed_->chip.at : second ? second->part : std::nullopt;
    }

    ToolRequest press(const Pointer& pointer) override {
        return aimed_ ? std::exchange(aimed_, std::nullopt)->choose() : tap(pointer).value_or(ToolRequest());
    }

    std::optional<ToolRequest> tap(const Pointer& pointer) override {
        Selection* selection = seat_.selection();
        if (!selection) {
            return std::nullopt;
        }
        const std::optional<SketchPick> pick = selection->pick_under(pointer);
        const std::optional<SketchPick>& first = selection->picked;
        if (pick && (!first || second_ || pick == first || pick->section != first->section)) {
            selection->picked = pick == first && !second_ ? std::nullopt : pick;
            second_.reset();
            return ToolRequest();
        }
        second_ = pick ? Second{selection->placed.sketches[pick->section], pick->entity} : on_the_part(pointer);
        if (!second_) {
            return std::nullopt;
        }
        const std::optional<SketchDimension> between = dimension();
        return between ? ToolRequest(question_for(selection->placed.feature.id, *between, seat_.preferences().unit))
                       : ToolRequest();
    }

    bool back_out() override {
        second_.reset();
        return seat_.selection() != nullptr && std::exchange(seat_.selection()->picked, std::nullopt).has_value();
    }

    std::string hint() const override {
        const Selection* selection = seat_.selection();
        return !selection || !selection->picked ? ""
               : second_                        ? "Tap the value to type it, or a relation to set it"
                                                : "Drag it, or tap a curve or an edge of the part to dimension to that";
    }

    void show(Scene& scene) override {
        const Selection* selection = seat_.selection();
        if (!selection || selection->is_changing) {
            return;
        }
        for (std::size_t section = 0; section < selection->placed.sketches.size(); ++section) {
            const PlacedSketch& own = selection->placed.sketches[section];
            for (const Chain& chain : own.only_places ? std::span<const Chain>() : own.sketch.chains) {
                show_points(flatten(path_of(chain)), selection->shown_plane(section), palette::add, 1.5F, scene);
            }
        }
        if (const std::optional<SketchPick>& first = selection->picked) {
            show_entity(sketch(), first->entity, selection->shown_plane(first->section), scene);
            if (second_) {
                show_entity(sketch(), second_->entity,
                            second_->part ? sketch().plane : selection->shown_plane(first->section), scene);
            }
        }
        for (const Offer& offer : offers()) {
            const bool lit = aimed_ && aimed_->chip.text == offer.chip.text;
            offer.line ? show_dimension(*offer.line, lit, scene) : offer.chip.show(scene, palette::add, lit);
        }
    }

private:
    /// The second thing that was tapped, in a sketch that has it even if it is of the part.
    struct Second {
        PlacedSketch sketch;
        Entity entity;
        std::optional<Vec3> part;
    };

    struct Offer {
        Chip chip;
        std::function<ToolRequest()> choose;
        std::optional<DimensionLine> line;
    };

    const PlacedSketch& sketch() const {
        return second_ ? second_->sketch : seat_.selection()->placed.sketches[seat_.selection()->picked->section];
    }

    std::optional<Second> on_the_part(const Pointer& pointer) const {
        const Selection* selection = seat_.selection();
        const auto landmark = selection && selection->picked && !second_
                                  ? landmark_at(seat_.part(), pointer, seat_.sight(), seat_.section)
                                  : std::nullopt;
        if (!landmark || landmark->face || landmark->feature >= selection->placed.feature.id) {
            return std::nullopt;
        }
        Second second{
            selection->placed.sketches[selection->picked->section], {{std::numeric_limits<int>::min()}}, landmark->at};
        const std::optional<PartImage> image = image_near(seat_.part(), landmark->at, second.sketch.plane);
        if (!image) {
            return std::nullopt;
        }
        second.sketch.sketch.fixed.push_back({second.entity.curve, image->curve, image->curve});
        return second;
    }

    Constraint on_picks(Relation relation) const {
        return {relation,
                {seat_.selection()->picked->entity},
                second_ ? std::vector{second_->entity} : std::vector<Entity>()};
    }

    Operands operands() const {
        return {seat_.selection()->picked->entity,
                second_ && !second_->part ? std::optional(second_->entity) : std::nullopt,
                second_ ? second_->part : std::nullopt};
    }

    /// The one that a drawing would show for what is picked.
    std::optional<SketchDimension> dimension() const {
        const Sketch& own = sketch().sketch;
        const Curve& curve = *own.find(seat_.selection()->picked->entity.curve);
        Constraint constraint = on_picks(second_            ? Relation::angle
                                         : is_closed(curve) ? Relation::diameter
                                         : circle_of(curve) ? Relation::radius
                                                            : Relation::length);
        if (second_ && (!check(own, constraint) || std::abs(std::sin(radians(measured(own, constraint)))) < 1e-6)) {
            constraint.relation = Relation::distance;
        } else if (!second_ && own.anchor == Sketch::Anchor::axis && exact_bounds(curve).sizes().x() < 1e-6) {
            constraint.relation = Relation::diameter;
            constraint.along = Vec2::UnitX();
        }
        if (!check(own, constraint)) {
            return std::nullopt;
        }
        constraint.value = measured(own, constraint);
        return SketchDimension{seat_.selection()->picked->section, constraint, operands()};
    }

    /// The choices of Action::relate that suit what is picked.
    std::vector<std::string_view> relations() const {
        const Sketch& own = sketch().sketch;
        const auto is_line = [&](const Entity& it) {
            return it.part == Entity::Part::whole && std::holds_alternative<Line>(*own.find(it.curve));
        };
        const Entity& first = seat_.selection()->picked->entity;
        if (!second_) {
            return is_line(first) ? std::vector<std::string_view>{"level", "upright"} : std::vector<std::string_view>();
        }
        std::vector<std::string_view> kinds;
        for (const Relation relation :
             {Relation::parallel, Relation::perpendicular, Relation::tangent, Relation::equal, Relation::flush}) {
            const bool would_straighten = relation == Relation::tangent && is_line(first) && is_line(second_->entity);
            if (check(own, on_picks(relation)) && !would_straighten) {
                kinds.push_back(name_of(relation));
            }
        }
        if (!is_line(first) && !is_line(second_->entity)) {
            kinds.insert(kinds.end(), {"concentric", "aligned"});
        }
        if (!second_->part) {
            kinds.emplace_back("symmetric");
        }
        return kinds;
    }

    std::vector<Offer> offers() const {
        Selection* selection = seat_.selection();
        if (!selection || (!selection->picked && !selection->at)) {
            return {};
        }
        const FeatureId id = selection->placed.feature.id;
        const Unit unit = seat_.preferences().unit;
        LabelLayout room = selection->annotations().room;
        std::vector<Offer> all;
        const auto offer = [&](std::string text, std::function<ToolRequest()> choose) {
            Chip chip{std::move(text), selection->picked ? selection->picked->at : selection->at->point, chip_size};
            for (int row = 0; row < most_rows; ++row) {
                chip.at += room.step({0, -chip_pitch});
                if (row > 1 && room.take(chip.at, chip.text, chip_size)) {
                    all.push_back({std::move(chip), std::move(choose)});
                    return;
                }
            }
        };
        if (!selection->picked) {
            if (const Button button = square_on_button(seat_); button.enabled && !button.on && !seat_.sight().eye) {
                offer(button.label, [press = button.press] {
                    press();
                    return ToolRequest();
                });
            }
            return all;
        }
        if (const std::optional<SketchDimension> offered = dimension()) {
            const DimensionLine line = dimension_line(sketch(), *offered, seat_.sight(), unit, room);
            all.push_back({{line.text, line.middle()}, [=] { return question_for(id, *offered, unit); }, line});
        }
        for (const std::string_view kind : relations()) {
            offer(label_of(kind), [=, on = operands()] { return propose_relation(id, kind, on); });
        }
        if (!second_ && selection->placed.feature.anchor) {
            offer("Centre on face", [=] { return propose_relation(id, "centred", {}); });
        }
        return all;
    }

    static void show_points(const std::vector<Vec2>& points, const Frame& plane, const Colour& colour, float width,
                            Scene& scene) {
        Polyline& line = scene.lines.emplace_back(Polyline{.colour = colour, .width = width, .hidden_opacity = 0.4F});
        for (const Vec2& point : points) {
            line.points.push_back(to_glm(on_plane(plane, point)));
        }
    }

    static void show_entity(const PlacedSketch& own, const Entity& entity, const Frame& plane, Scene& scene) {
        const Curve& curve = *own.sketch.find(entity.curve);
        if (entity.part == Entity::Part::whole && !exact_bounds(curve).sizes().isZero()) {
            show_points(flatten(curve), plane, palette::measure, 4, scene);
        } else {
            scene.dots.push_back({to_glm(on_plane(plane, own.place(entity))), palette::measure, 10});
        }
    }

    std::optional<Second> second_;
    std::optional<Offer> aimed_;
};

} // namespace

std::unique_ptr<Tool> make_sketch_picker(Seat& seat) {
    return std::make_unique<SketchPicker>(seat);
}

} // namespace trihedra
