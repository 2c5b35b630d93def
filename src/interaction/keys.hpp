#pragma once

#include "interaction/panels/page.hpp"

// Keys to point at, for those who have no keyboard in reach.
namespace trihedra {

class Keyboard {
public:
    /// What a key does to the text, unless it only changes the keys.
    struct Typed {
        std::string text;
        bool backspace = false;
    };

    explicit Keyboard(Keys keys) : keys_(keys) {}

    /// Row by row. The buttons refer to this object.
    std::vector<Buttons> rows(const std::function<void(const Typed&)>& type);

    bool operator==(const Keyboard&) const = default;

private:
    Keys keys_;
    bool capitals_ = false;
};

} // namespace trihedra
