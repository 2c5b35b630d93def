#include "document/design.hpp"

#include "base/json_file.hpp"
#include "base/overloaded.hpp"
#include "document/expression.hpp"
#include "part/dimensions.hpp"

namespace trihedra {
namespace {

constexpr std::size_t longest_chain = 64;

/// Works each parameter out once, however many others use it.
class Evaluator {
public:
    Evaluator(const Expressions& parameters, Strictness strictness)
        : parameters_(parameters), strictness_(strictness) {}

    Result<Measure> operator()(std::string_view expression) {
        return evaluate(
            expression,
            [this](const std::string& name) {
                return parameters_.contains(name) ? std::optional(value_of(name)) : std::nullopt;
            },
            strictness_);
    }

    bool has_used_parameters() const { return !values_.empty(); }

private:
    Result<Measure> value_of(const std::string& name) {
        if (const auto known = values_.find(name); known != values_.end()) {
            return known->second;
        }
        if (std::ranges::count(open_, name) > 0 || open_.size() == longest_chain) {
            return fail("",
                        quoted_briefly(name) + (open_.size() == longest_chain ? " ends too long a chain of parameters"
                                                                              : " depends on itself"));
        }
        open_.push_back(name);
        Result<Measure> value = (*this)(parameters_.at(name));
        open_.pop_back();
        values_.emplace(name, value);
        return value;
    }

    const Expressions& parameters_;
    Strictness strictness_;
    std::map<std::string, Result<Measure>> values_;
    std::vector<std::string> open_;
};

Result<Feature> resolved(const FeatureRecord& record, const Expressions& parameters, Strictness strictness) {
    Result<Feature> feature = record.feature;
    for (const auto& [name, expression] : record.expressions) {
        const Result<Dimension> dimension = find_dimension(*feature, {name});
        const Result<double> value =
            Evaluator(parameters, strictness)(expression).and_then([&](const Measure& measure) {
                return dimension && strictness == Strictness::strict ? value_as(measure, dimension->quantity)
                                                                     : measure.value;
            });
        if (!value) {
            return fail(record.feature.id.text() + "." + name, value.error().cause, value.error().remedy);
        }
        feature = with_dimension(*feature, {name}, *value);
        if (!feature) {
            break;
        }
    }
    return feature;
}

} // namespace

std::optional<Command> Design::apply(Command command) {
    using Compensation = std::optional<Command>;
    return std::visit(
        Overloaded{
            [this](InsertFeature& insertion) -> Compensation {
                const FeatureId id = insertion.record.feature.id;
                return records_.try_emplace(id, std::move(insertion.record)).second ? Compensation(RemoveFeature{id})
                                                                                    : std::nullopt;
            },
            [this](RemoveFeature& removal) -> Compensation {
                auto removed = records_.extract(removal.id);
                return removed ? Compensation(InsertFeature{std::move(removed.mapped())}) : std::nullopt;
            },
            [this](ChangeFeature& change) -> Compensation {
                const auto record = records_.find(change.feature.id);
                if (record == records_.end()) {
                    return std::nullopt;
                }
                std::swap(record->second.feature, change.feature);
                std::swap(record->second.expressions, change.expressions);
                return std::move(change);
            },
            [this](SetParameter& setting) -> Compensation {
                auto before = parameters_.extract(setting.name);
                if (setting.expression) {
                    parameters_[setting.name] = *setting.expression;
                }
                return SetParameter{setting.name, before ? std::optional(before.mapped()) : std::nullopt};
            },
            [this](SetNote& note) -> Compensation {
                auto& topic = notes_[note.topic];
                auto before = topic.extract(note.key);
                if (note.text) {
                    topic[note.key] = std::move(*note.text);
                } else if (topic.empty()) {
                    notes_.erase(note.topic);
                }
                return SetNote{note.topic, note.key, before ? std::optional(std::move(before.mapped())) : std::nullopt};
            }},
        command);
}

std::vector<Feature> Design::features() const {
    std::vector<Feature> features;
    features.reserve(records_.size());
    for (const auto& [id, record] : records_) {
        features.push_back(resolved(record, parameters_, Strictness::lenient).value_or(record.feature));
    }
    return features;
}

Result<Feature> Design::resolve(const FeatureRecord& record) const {
    return resolved(record, parameters_, Strictness::strict);
}

Result<double> Design::evaluate(std::string_view expression, std::optional<Quantity> quantity) const {
    return Evaluator(parameters_, Strictness::strict)(expression).and_then([&](const Measure& measure) {
        return quantity ? value_as(measure, *quantity) : measure.value;
    });
}

bool Design::uses_parameters(std::string_view expression) const {
    Evaluator evaluator(parameters_, Strictness::lenient);
    evaluator(expression);
    return evaluator.has_used_parameters();
}

const FeatureRecord* Design::find(FeatureId id) const {
    const auto found = records_.find(id);
    return found == records_.end() ? nullptr : &found->second;
}

} // namespace trihedra
