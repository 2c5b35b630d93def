#include "document/design.hpp"

#include "fuzz.hpp"

void trihedra::testing::fuzz(std::string_view bytes) {
    Design design;
    design.apply(SetParameter{"wall", "3"});
    design.apply(SetParameter{"self", std::string(bytes)});
    require_value_or_one_line(design.evaluate(bytes));
    require_value_or_one_line(design.evaluate(bytes, Quantity::length));
    design.uses_parameters(bytes);
}
