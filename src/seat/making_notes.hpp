#pragma once

#include "document/commands.hpp"
#include "manufacturing/specification.hpp"
#include "seat/page.hpp"

namespace trihedra {

class Seat;

/// Those of a document's notes that say how it is to be made.
std::vector<making::Note> making_notes(const Notes& notes);

/// The rows with which tolerances, a datum letter or a finish are put on a target, such as "f2.end" or "stock".
Page specifying_rows(Seat& seat, const std::string& target);

void remove_specification(Seat& seat, const making::Specification& specification);

} // namespace trihedra
