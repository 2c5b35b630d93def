#pragma once

#include "scene/scene.hpp"

#include <filesystem>
#include <functional>
#include <variant>

// A panel's contents as plain values, which the headset's palette and the window each lay out in their own way.
// A page is made anew whenever it is shown, and all its text is plain text.
namespace trihedra {

using Press = std::function<void()>;

struct Button {
    std::string label;
    Press press;
    bool on = false;
    bool enabled = true;
};

struct Heading {
    std::string text;
};

/// Wrapped to the panel's width.
struct Paragraph {
    std::string text;
    bool copyable = false; ///< such as a link
};

/// Side by side; three or four short ones fit.
using Buttons = std::vector<Button>;

/// One line of a list, with its detail beneath it or beside it.
struct Entry {
    std::string text, detail;
    Press press; ///< may be empty
    bool on = false;
    std::optional<Colour> swatch;
};

/// A square of black and white cells, row by row, such as a QR code. It is shown with a white margin.
struct Matrix {
    int side = 0;
    std::vector<bool> dark;
};

using Row = std::variant<Heading, Paragraph, Buttons, Entry, Matrix>;
using Page = std::vector<Row>;

enum class Keys { numbers, letters };

/// Text to be typed, on a keyboard or on keys that are pointed at. `answer` is not called if the user backs out.
struct Question {
    std::string title;
    std::string text; ///< as it starts
    Keys keys = Keys::numbers;
    std::function<void(const std::string&)> answer;
};

struct FileType {
    std::string label;
    std::vector<std::string> extensions; ///< with their dots; the first is the one that is written
};

struct FileQuestion {
    std::string title;
    std::vector<FileType> types;
    bool writing = true;
    std::function<void(const std::filesystem::path&, const FileType&)> answer;
};

using Prompt = std::variant<Question, FileQuestion>;

} // namespace trihedra
