// What all edits of one feature share.
#pragma once

#include "document/design.hpp"
#include "editor/actions/recording.hpp"
#include "part/dimensions.hpp"

namespace trihedra {

/// The feature as it now stands, with sketches even if it was stored without. With no id, the last one.
Result<ChangeFeature> change_of(const Design& design, const std::string& id);

/// Puts an edited feature in the change. Expressions follow their dimensions, and go where those are gone.
void replace_feature(ChangeFeature& change, Feature edited);

Result<> set_number(ChangeFeature& change, const DimensionId& id, double value);

/// What is typed for a value of that quantity. `subject` names it in a failure.
Result<double> typed_value(const Design& design, const std::string& text, Quantity quantity,
                           const std::string& subject);

/// Keeps what was typed as the dimension's expression, if it uses parameters.
void keep_expression(const Design& design, ChangeFeature& change, const DimensionId& id, const std::string& text);

/// A number or an expression, as text.
std::string expression_of(const Argument& value);

} // namespace trihedra
