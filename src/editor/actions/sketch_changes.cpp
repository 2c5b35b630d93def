#include "editor/actions/sketch_changes.hpp"

#include "base/json_file.hpp"
#include "editor/actions/direct_entry.hpp"
#include "editor/actions/draw_over.hpp"
#include "editor/actions/feature_change.hpp"
#include "part/intent/edits.hpp"
#include "part/intent/part_relations.hpp"
#include "part/intent/references.hpp"
#include "sketch/check.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

/// The sine by which a direction may leave a sketch's plane, or miss one of its axes, and still count as in it.
constexpr double direction_slack = 1e-4;

/// One action on one feature's sketches. Points of the model are taken to where the feature is stored, which is not
/// where it lies once it has followed its parent.
class SketchEdit {
public:
    SketchEdit(const Design& design, ChangeFeature change, const BuiltPart& part, const PartBefore& part_before,
               const Arguments& arguments)
        : design_(design), change_(std::move(change)), placed_(placed_in(part, change_.feature)),
          intent_(*change_.feature.intent), part_before_(part_before), arguments_(arguments) {}

    Result<ChangeFeature> perform(Action action) {
        const Result<> done = action == Action::dimension  ? dimension()
                              : action == Action::relate   ? relate()
                              : action == Action::drag     ? drag()
                              : action == Action::unrelate ? take(without_constraint(feature(), text("name")))
                                                           : draw_over();
        return done.map([&] { return std::move(change_); });
    }

private:
    const Feature& feature() const { return change_.feature; }
    std::string text(std::string_view name) const { return argument_or<std::string>(arguments_, name, ""); }
    tl::unexpected<Failure> refuse(const std::string& cause, const std::string& remedy = "") const {
        return fail(feature().id.text(), cause, remedy);
    }
    Vec3 as_stored(const Vec3& point) const { return feature().frame.to_model(placed_.frame.to_local(point)); }

    Result<> take(Result<Feature> edited) {
        return edited.map([&](Feature& done) { replace_feature(change_, std::move(done)); });
    }

    Result<Entity> own_entity(std::string_view argument) {
        const std::optional<Entity> entity = parse_entity(text(argument));
        if (!entity) {
            return refuse(fmt::format(R"("{}" must name a curve or a point of the profile, such as "c2" or "c1.from")",
                                      argument));
        }
        const std::optional<std::size_t> section = section_with(intent_, entity->curve);
        if (!section || (argument != "of" && *section != section_)) {
            return refuse(section ? "those curves are in different sections"
                                  : "its profile has no curve " + entity->curve.text());
        }
        section_ = *section;
        return *entity;
    }

    Result<Entity> part_entity() {
        return part_before_(feature().id)
            .and_then([&](const std::shared_ptr<const BuiltPart>& before) -> Result<Entity> {
                const auto image =
                    image_near(*before, point_or(arguments_, "part", Vec3::Zero()), plane_of_sketch(placed_, section_));
                if (!image) {
                    return refuse("the part before it has no corner, circle or straight edge to refer to");
                }
                return refer_to(*image, intent_, section_);
            });
    }

    /// The entities and the direction that the arguments give.
    Result<Constraint> operands(Relation relation) {
        if (arguments_.contains("to") && arguments_.contains("part")) {
            return refuse(R"(it takes "to" or "part", not both)");
        }
        Constraint constraint{relation};
        Result<> read = own_entity("of").map([&](const Entity& entity) { constraint.of = {entity}; });
        if (read && (arguments_.contains("to") || arguments_.contains("part"))) {
            read = (arguments_.contains("to") ? own_entity("to") : part_entity()).map([&](const Entity& entity) {
                constraint.to = {entity};
            });
        }
        return read.and_then([&] { return direction(); }).map([&](const Vec2& along) {
            constraint.along = along;
            return constraint;
        });
    }

    /// Zero if none is given.
    Result<Vec2> direction() const {
        if (!arguments_.contains("along")) {
            return Vec2::Zero();
        }
        const Vec3 way = plane_of_sketch(placed_, section_).axes.transpose() *
                         point_or(arguments_, "along", Vec3::Zero()).normalized();
        if (way.isZero() || std::abs(way.z()) > direction_slack) {
            return refuse(R"("along" must be a direction in the plane of the profile)");
        }
        return way.head<2>()
            .unaryExpr([](double share) { return std::abs(share) < direction_slack ? 0 : share; })
            .normalized();
    }

    Result<> dimension() {
        const std::string typed = expression_of(arguments_.at("value"));
        if (text("kind") == "pull") {
            return set_pull(typed);
        }
        Result<Constraint> constraint = operands(*find_relation(text("kind")));
        if (!constraint) {
            return fail(constraint.error());
        }
        const Sketch& sketch = intent_.sections[section_].sketch;
        if (constraint->relation != Relation::distance && !constraint->along.isZero()) {
            return refuse(R"(only a distance takes "along")");
        }
        // In a turned section, a line or a corner has a diameter about the axis.
        const Entity& of = constraint->of.front();
        if (constraint->relation == Relation::diameter && sketch.anchor == Sketch::Anchor::axis &&
            (of.part != Entity::Part::whole || !circle_of(*sketch.find(of.curve)))) {
            constraint->along = Vec2::UnitX();
        }
        return typed_value(design_, typed, constraint->quantity(), feature().id.text())
            .and_then([&](double value) -> Result<> {
                if (const Result<> in_range = check_range(dimension_of(*constraint), value); !in_range) {
                    return refuse(in_range.error().cause);
                }
                constraint->value = value;
                return take(with_constraint(feature(), intent_, section_, *constraint));
            })
            .map([&] {
                keep_expression(design_, change_, {feature().intent->sections[section_].sketch.constraints.back().name},
                                typed);
            });
    }

    Result<> set_pull(const std::string& typed) {
        const CrossSection section = sections_of(feature().shape).front();
        const Vec3 normal = section.plane.axes.col(2);
        const std::vector<Dimension> sizes = dimensions_of(feature().shape);
        const auto pull = std::ranges::find_if(sizes, [&](const Dimension& size) {
            return size.gauge.form == Gauge::Form::span && normal[size.gauge.axis] != 0;
        });
        if (pull == sizes.end()) {
            return refuse(fmt::format("a {} has no pull", shape_name(feature().shape)));
        }
        return typed_value(design_, typed, Quantity::length, feature().id.text())
            .and_then([&](double value) { return set_number(change_, pull->id, value); })
            .map([&] {
                keep_expression(design_, change_, pull->id, typed);
                Frame& frame = change_.feature.frame;
                frame.origin += frame.axes * (section.plane.origin - sections_of(feature().shape).front().plane.origin);
            });
    }

    Result<> relate() {
        const std::string kind = text("kind");
        if (kind == "centred") {
            return centre();
        }
        const bool is_direction = kind == "level" || kind == "upright";
        return operands(is_direction          ? Relation::along
                        : kind == "symmetric" ? Relation::centred
                                              : *find_relation(kind))
            .and_then([&](Constraint constraint) {
                if (is_direction) {
                    constraint.along = Vec2::Unit(kind == "level" ? 0 : 1);
                } else if (constraint.along.isZero() && (kind == "aligned" || kind == "symmetric") &&
                           !constraint.to.empty()) {
                    // Things are aligned the way that they nearly are, and symmetric the way that they lie apart.
                    Sketch now = solved_sketch(feature(), section_);
                    now.fixed = intent_.sections[section_].sketch.fixed;
                    const auto place = [&](const Entity& entity) {
                        return place_of(*now.find(entity.curve), entity.part);
                    };
                    const Vec2 gap = (place(constraint.of.front()) - place(constraint.to.front())).cwiseAbs();
                    constraint.along = Vec2::Unit((gap.x() < gap.y()) == (kind == "aligned") ? 0 : 1);
                }
                if (kind == "symmetric") {
                    constraint.of.insert(constraint.of.end(), constraint.to.begin(), constraint.to.end());
                    constraint.to.clear();
                }
                return take(with_constraint(feature(), intent_, section_, std::move(constraint)));
            });
    }

    Result<> centre() {
        const Result<Vec2> along = direction();
        const auto before = along ? part_before_(feature().id) : fail(along.error());
        if (!before) {
            return fail(before.error());
        }
        std::vector<Constraint> centring = centring_on_anchor(placed_, **before, intent_);
        std::erase_if(centring, [&](const Constraint& it) { return !along->isZero() && it.along.dot(*along) == 0; });
        if (centring.empty()) {
            return refuse("it stands on no face that has a middle");
        }
        for (Constraint& constraint : centring) {
            constraint.belief.reset();
            state(intent_.sections.front().sketch, std::move(constraint));
        }
        return take(with_intent(feature(), intent_));
    }

    Result<> drag() {
        return own_entity("of").and_then([&](const Entity& entity) {
            return take(with_entity_dragged(feature(), entity, as_stored(point_or(arguments_, "at", Vec3::Zero()))));
        });
    }

    Result<> draw_over() {
        const auto& numbers = std::get<std::vector<double>>(arguments_.at("points"));
        Polyline3 stroke;
        for (std::size_t i = 0; i < numbers.size(); i += 3) {
            stroke.push_back(as_stored(Vec3(&numbers[i])));
        }
        return take(drawn_over(feature(), stroke));
    }

    const Design& design_;
    ChangeFeature change_;
    Feature placed_;
    Intent intent_;
    std::size_t section_ = 0;
    const PartBefore& part_before_;
    const Arguments& arguments_;
};

} // namespace

bool changes_sketch(Action action) {
    return action == Action::dimension || action == Action::relate || action == Action::unrelate ||
           action == Action::drag || action == Action::draw_over;
}

Result<Commands> sketch_commands(const Design& design, const BuiltPart& part, const PartBefore& part_before,
                                 Action action, const Arguments& arguments) {
    return change_of(design, argument_or<std::string>(arguments, "feature", ""))
        .and_then([&](ChangeFeature change) -> Result<ChangeFeature> {
            if (!change.feature.intent) {
                return fail(change.feature.id.text(),
                            fmt::format("a {} has no profile", shape_name(change.feature.shape)));
            }
            return SketchEdit(design, std::move(change), part, part_before, arguments).perform(action);
        })
        .map([](ChangeFeature change) { return Commands{std::move(change)}; });
}

} // namespace trihedra
