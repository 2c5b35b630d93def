// Numbers and lengths as workshops write them.
#pragma once

#include "document/measure.hpp"

#include <string_view>

namespace trihedra {

/// Whether what could be read in two ways is refused, or read as plain arithmetic, as release 0.1 read what it stored.
enum class Strictness { strict, lenient };

/// The text with typographic quotes, primes, signs, spaces and fractions in ASCII.
std::string in_plain_signs(std::string_view text);

/// The name or the unit's mark that the text starts with; may be empty.
std::string_view leading_word(std::string_view text);
void skip_spaces(std::string_view& text);

/// One of the unit, if the text starts with one; it is taken off the text.
std::optional<Measure> take_unit(std::string_view& text);
/// Whether the word is a unit that no parameter may be called.
bool is_reserved_unit(std::string_view word);

/// Takes a number off `rest`, with its fraction and its units: `12,5`, `1.5/2 in`, `24-1/2"`, `1' 6"`. `before` is the
/// text up to there.
Result<Measure> take_number(std::string_view& rest, std::string_view before, Strictness strictness);

} // namespace trihedra
