#include "interaction/tools/value_questions.hpp"

#include "interaction/typed_values.hpp"

namespace trihedra {

ValueQuestion question_for(const FeatureSummary& feature, const DimensionValue& value, bool is_stated, Unit unit) {
    return {value.label + " of " + feature.id->text() + " " + feature.title, field_text(value, unit), value.quantity,
            [id = *feature.id, dimension = value.id, is_stated](const std::string& expression) {
                return expression.empty() && is_stated ? propose_removal(id, dimension.name)
                                                       : propose_values(id, {{dimension, expression}});
            }};
}

ValueQuestion question_for(FeatureId feature, const SketchDimension& offered, Unit unit) {
    const Constraint& constraint = offered.constraint;

    return {label_of(name_of(constraint.relation)) + " in " + feature.text(),
            field_text({.quantity = constraint.quantity(), .number = constraint.value}, unit), constraint.quantity(),
            [=](const std::string& expression) {
                return propose_dimension(feature, offered.constraint.relation, *offered.offer, expression);
            },
            true};
}

} // namespace trihedra
