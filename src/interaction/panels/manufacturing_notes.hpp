#pragma once

#include "document/commands.hpp"
#include "interaction/panels/page.hpp"
#include "manufacturing/specification.hpp"

namespace trihedra {

class Seat;

/// Those of a document's notes that say how it is to be made.
std::vector<manufacturing::Note> making_notes(const Notes& notes);

/// The rows with which tolerances, a datum letter or a finish are put on a target, such as "f2.end" or "stock".
Page specifying_rows(Seat& seat, const std::string& target);

void remove_specification(Seat& seat, const manufacturing::Specification& specification);

} // namespace trihedra
