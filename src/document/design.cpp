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
    explicit Evaluator(const Expressions& parameters) : parameters_(parameters) {}

    Result<double> operator()(std::string_view expression) {
        return evaluate(expression, [this](const std::string& name) { return value_of(name); });
    }

private:
    Result<double> value_of(const std::string& name) {
        if (const auto known = values_.find(name); known != values_.end()) {
            return known->second;
        }
        const auto parameter = parameters_.find(name);
        if (parameter == parameters_.end()) {
            return fail("", "there is no parameter " + quoted_briefly(name), "define it first");
        }
        if (std::ranges::count(open_, name) > 0 || open_.size() == longest_chain) {
            return fail("",
                        quoted_briefly(name) + (open_.size() == longest_chain ? " ends too long a chain of parameters"
                                                                              : " depends on itself"));
        }
        open_.push_back(name);
        Result<double> value = (*this)(parameter->second);
        open_.pop_back();
        values_.emplace(name, value);
        return value;
    }

    const Expressions& parameters_;
    std::map<std::string, Result<double>> values_;
    std::vector<std::string> open_;
};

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
        features.push_back(resolve(record).value_or(record.feature));
    }
    return features;
}

Result<Feature> Design::resolve(const FeatureRecord& record) const {
    Result<Feature> feature = record.feature;
    for (const auto& [name, expression] : record.expressions) {
        const Result<double> value = evaluate(expression);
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

Result<double> Design::evaluate(std::string_view expression) const {
    return Evaluator(parameters_)(expression);
}

const FeatureRecord* Design::find(FeatureId id) const {
    const auto found = records_.find(id);
    return found == records_.end() ? nullptr : &found->second;
}

} // namespace trihedra
