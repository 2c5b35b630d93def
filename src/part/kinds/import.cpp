#include "part/kinds/fields.hpp"

namespace trihedra {

void Import::store(Fields& fields) {
    fields.bytes("step", step);
}

Reshaped Import::with_section(std::size_t /*index*/, const Regions& /*solved*/) const {
    return {*this};
}

} // namespace trihedra
