#pragma once

#include "scene/scene.hpp"

// The product's colours, shared by the scene, the renderer and the window.
namespace trihedra::palette {

constexpr Colour rgb(std::uint32_t hex, float alpha = 1) {
    return {static_cast<float>(hex >> 16 & 0xff) / 255, static_cast<float>(hex >> 8 & 0xff) / 255,
            static_cast<float>(hex & 0xff) / 255, alpha};
}

constexpr Colour faded(const Colour& colour, float alpha) {
    return {colour.r, colour.g, colour.b, alpha};
}

inline constexpr Colour ink = rgb(0x1d2433);
inline constexpr Colour ink_shadow = rgb(0x1d2433, 0.25F);
inline constexpr Colour add = rgb(0x1f6fff);
inline constexpr Colour cut = rgb(0xf2542d);
inline constexpr Colour presence = rgb(0x7a4df0);
inline constexpr Colour measure = rgb(0x0a8f6a);
inline constexpr Colour ink_in_the_dark = rgb(0xf4f7fc);
inline constexpr Colour paper = rgb(0xffffff);
inline constexpr Colour plate = rgb(0xffffff, 0.92F);

} // namespace trihedra::palette
