#include "review/qr_code.hpp"

#include <qrencode.h>

#include <array>
#include <memory>

namespace trihedra::review {
namespace {

constexpr int border = 4; ///< modules, as the standard asks

} // namespace

QrCode qr_code(const std::string& text) {
    const std::unique_ptr<QRcode, decltype(&QRcode_free)> made(QRcode_encodeString8bit(text.c_str(), 0, QR_ECLEVEL_L),
                                                               QRcode_free);
    if (!made) {
        return {};
    }
    QrCode code{made->width};
    for (int i = 0; i < code.side * code.side; ++i) {
        code.dark.push_back((made->data[i] & 1) != 0);
    }
    return code;
}

std::string for_terminal(const QrCode& code) {
    constexpr std::array blocks{" ", "▀", "▄", "█"};
    const auto shade = [&](int x, int y) {
        return std::min(x, y) >= 0 && std::max(x, y) < code.side && code.dark[y * code.side + x] ? 1 : 0;
    };
    std::string text;
    for (int y = -border; y < code.side + border; y += 2) {
        text += "\x1b[30;107m";
        for (int x = -border; x < code.side + border; ++x) {
            text += blocks[shade(x, y) + 2 * shade(x, y + 1)];
        }
        text += "\x1b[0m\n";
    }
    return text;
}

} // namespace trihedra::review
