#include "xr/palette/layout.hpp"

#include "base/overloaded.hpp"
#include "scene/palette.hpp"
#include "xr/palette/wrap.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <span>
#include <utility>

namespace trihedra::xr {
namespace {

// Dark in either theme: a large white sheet at arm's length glares.
constexpr Colour back = palette::rgb(0x1b2130);
constexpr Colour key = palette::rgb(0x364058);
constexpr Colour entry_fill = palette::rgb(0x262e42);
constexpr Colour text_colour = palette::rgb(0xf4f7fc);
constexpr Colour quiet = palette::rgb(0xaab4c8);
constexpr Colour disabled = palette::rgb(0x6a748a);

constexpr float margin = 10;
constexpr float gap = 4;
constexpr float inset = 9;
constexpr float left = -palette_width / 2 + margin;
constexpr float width = palette_width - 2 * margin;
constexpr float key_height = 34;
constexpr float text_height = 21;
constexpr float foot_height = 2 * text_height;
constexpr float corner = 7;
constexpr float matrix_side = 200;
constexpr int matrix_margin = 4; ///< cells

/// A little over the mean, since only the renderer knows the glyphs.
constexpr float letter_width = 0.54F * palette_text_size;

/// Its tiles hang from y = 0.
struct Line {
    float height = 0;
    std::vector<Tile> tiles;
    std::vector<Target> targets;
    bool heads_the_next = false;

    void write(std::string text, float from, float to, const Colour& colour, float top = 0, float tall = 0) {
        tiles.push_back({.box = {from, top - (tall > 0 ? tall : height), to, top},
                         .text = std::move(text),
                         .colour = colour,
                         .size = palette_text_size,
                         .centred = false});
    }
};

float width_of(const std::string& text) {
    return letter_width * static_cast<float>(std::ranges::count_if(text, [](char it) { return (it & 0xc0) != 0x80; }));
}

float least_width(const Button& button) {
    return width_of(button.label) + 3 * gap;
}

/// Equal widths if all the labels then fit.
Line button_line(std::span<const Button> buttons, float from, float room) {
    const auto count = static_cast<float>(buttons.size());
    float spare = room - gap * (count - 1);
    const bool equal = std::ranges::all_of(buttons, [&](const Button& it) { return least_width(it) <= spare / count; });
    for (const Button& button : buttons) {
        spare -= equal ? 0 : least_width(button);
    }
    Line line{key_height};
    for (const Button& button : buttons) {
        const float to = from + (equal ? 0 : least_width(button)) + spare / count;
        if (button.enabled) {
            line.targets.push_back({line.tiles.size(), button.press});
        }
        line.tiles.push_back({{from, -key_height, to, 0},
                              button.on        ? palette::add
                              : button.enabled ? key
                                               : entry_fill,
                              corner,
                              button.label,
                              button.enabled ? text_colour : disabled,
                              palette_text_size});
        from = to + gap;
    }
    return line;
}

void add_buttons(std::span<const Button> buttons, std::vector<Line>& lines) {
    const auto fits = [&](std::size_t count) {
        float total = -gap;
        std::ranges::for_each(buttons.first(count), [&](const Button& button) { total += least_width(button) + gap; });
        return count == 1 || total <= width;
    };
    while (!buttons.empty()) {
        std::size_t count = buttons.size();
        while (!fits(count)) {
            --count;
        }
        // Rather two rows alike than a full one and a straggler.
        count = buttons.size() > count && buttons.size() < 2 * count ? (buttons.size() + 1) / 2 : count;
        lines.push_back(button_line(buttons.first(count), left, width));
        buttons = buttons.subspan(count);
    }
}

Line entry_line(const Entry& entry) {
    const float from = left + inset + (entry.swatch ? 18.F : 0);
    const float to = left + width - inset;
    const bool stacked = !entry.detail.empty() && width_of(entry.text) + width_of(entry.detail) + inset > to - from;
    Line line{stacked ? 2 * text_height + gap : key_height};
    line.tiles.push_back({{left, -line.height, left + width, 0}, entry.on ? palette::add : entry_fill, corner});
    if (entry.press) {
        line.targets.push_back({0, entry.press});
    }
    if (entry.swatch) {
        const float middle = -line.height / 2;
        line.tiles.push_back({{left + inset, middle - 5, left + inset + 10, middle + 5}, *entry.swatch, 5});
    }
    const Colour detail = entry.on ? text_colour : quiet;
    if (stacked) {
        line.write(entry.text, from, to, text_colour, -gap / 2, text_height);
        line.write(entry.detail, from, to, detail, -gap / 2 - text_height, text_height);
    } else {
        line.write(entry.text, from, to, text_colour);
        const float start =
            std::max(from + width_of(entry.text) + inset, std::min(0.F, to - width_of(entry.detail) - inset));
        line.write(entry.detail, start, to + inset, detail);
    }
    return line;
}

Line matrix_line(const Matrix& matrix) {
    Line line{matrix_side, {{{-matrix_side / 2, -matrix_side, matrix_side / 2, 0}, palette::paper}}};
    const float cell = matrix_side / static_cast<float>(matrix.side + 2 * matrix_margin);
    for (int i = 0; i < matrix.side * matrix.side; ++i) {
        const glm::ivec2 place(i % matrix.side + matrix_margin, -(i / matrix.side + matrix_margin));
        const glm::vec2 at = glm::vec2(place) * cell - glm::vec2(matrix_side / 2, 0);
        if (matrix.dark.at(i)) {
            line.tiles.push_back({{at.x, at.y - cell, at.x + cell, at.y}, {0, 0, 0, 1}});
        }
    }
    return line;
}

std::vector<Line> lines_of(const Page& page) {
    std::vector<Line> lines;
    const auto add_text = [&](const std::string& text, const Colour& colour) -> Line& {
        lines.emplace_back(Line{text_height - gap}).write(text, left + 2, left + width, colour);
        return lines.back();
    };
    for (const Row& row : page) {
        std::visit(Overloaded{[&](const Heading& heading) { add_text(heading.text, quiet).heads_the_next = true; },
                              [&](const Paragraph& paragraph) {
                                  for (const std::string& text : wrap(paragraph.text, width / letter_width)) {
                                      add_text(text, text_colour);
                                  }
                              },
                              [&](const Buttons& buttons) { add_buttons(buttons, lines); },
                              [&](const Entry& entry) { lines.push_back(entry_line(entry)); },
                              [&](const Matrix& matrix) { lines.push_back(matrix_line(matrix)); }},
                   row);
    }
    return lines;
}

void hang(Line line, float top, Layout& layout) {
    for (Target& target : line.targets) {
        layout.targets.push_back({layout.tiles.size() + target.tile, std::move(target.press)});
    }
    for (Tile& tile : line.tiles) {
        tile.box += glm::vec4(0, top, 0, top);
        layout.tiles.push_back(std::move(tile));
    }
}

void add_foot(const PaletteContents& contents, int page, Layout& layout) {
    Buttons buttons;
    if (contents.remark_button) {
        buttons.push_back(*contents.remark_button);
    } else if (layout.pages > 1) {
        buttons = {{"▲", [turn = contents.turn] { turn(-1); }, false, page > 0},
                   {"▼", [turn = contents.turn] { turn(1); }, false, page + 1 < layout.pages}};
    }
    const float taken = buttons.empty() ? 0 : 84;
    if (!buttons.empty()) {
        hang(button_line(buttons, left + width - taken, taken), margin + key_height, layout);
    }
    std::vector<std::string> remark = wrap(contents.remark, (width - taken) / letter_width);
    if (remark.size() > 2) {
        remark[1] += " " + remark[2]; // which the renderer cuts short
        remark.resize(2);
    }
    float top = margin + (key_height + text_height * static_cast<float>(remark.size())) / 2;
    for (std::string& text : remark) {
        Line line{text_height};
        line.write(std::move(text), left + 2, left + width - taken - gap, quiet);
        hang(std::move(line), std::exchange(top, top - text_height), layout);
    }
}

} // namespace

Layout lay_out(const PaletteContents& contents) {
    Layout layout{{{{-palette_width / 2, 0, palette_width / 2, palette_height}, key, 14},
                   {{1.5F - palette_width / 2, 1.5F, palette_width / 2 - 1.5F, palette_height - 1.5F}, back, 12.5F}}};
    float top = palette_height - margin;
    for (Line& line : lines_of(contents.head)) {
        const float next = top - line.height - gap;
        hang(std::move(line), std::exchange(top, next), layout);
    }
    layout.tiles.push_back({{left, top - 3, left + width, top - 2}, key});
    top -= 2 * gap + 1;

    std::vector<Line> lines = lines_of(contents.body);
    std::vector<std::size_t> page_starts{0};
    float room = top;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const float needed =
            lines[i].height + (lines[i].heads_the_next && i + 1 < lines.size() ? lines[i + 1].height + gap : 0);
        if (room - needed < margin + foot_height && i > page_starts.back()) {
            page_starts.push_back(i);
            room = top;
        }
        room -= lines[i].height + gap;
    }
    layout.pages = static_cast<int>(page_starts.size());
    page_starts.push_back(lines.size());
    const int page = std::clamp(contents.page, 0, layout.pages - 1);
    for (std::size_t i = page_starts[page]; i < page_starts[page + 1]; ++i) {
        const float next = top - lines[i].height - gap;
        hang(std::move(lines[i]), std::exchange(top, next), layout);
    }
    add_foot(contents, page, layout);
    return layout;
}

Colour lit(const Colour& fill) {
    return glm::mix(fill, palette::paper, 0.22F);
}

} // namespace trihedra::xr
