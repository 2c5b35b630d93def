#pragma once

#include <string>
#include <vector>

namespace trihedra::review {

/// A square of modules. A scanner needs a light border round it.
struct QrCode {
    int side = 0;           ///< 0 if the text is too long for one
    std::vector<bool> dark; ///< in rows from the top
};

QrCode qr_code(const std::string& text);

/// Black on white whatever the terminal's colours, two rows of modules to a line.
std::string for_terminal(const QrCode& code);

} // namespace trihedra::review
