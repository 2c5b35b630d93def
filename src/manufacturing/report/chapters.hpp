#pragma once

#include "manufacturing/findings.hpp"

// The findings as lists in words, from which the terminal, the panel, the sheet and the CSV file are all made.
namespace trihedra::manufacturing {

enum class Topic { features, machining, turning, moulding, specifications };

struct Item {
    std::string kind;    ///< such as "blind_hole"
    std::string variant; ///< such as "circular"
    std::vector<Measure> measures;
    Faces faces;
    std::optional<Vec3> position;
    std::vector<Vec3> directions;
    std::string remark;
    std::optional<std::uint32_t> colour; ///< as 0xRRGGBB, where it is drawn in one
    std::optional<Vec3> at;              ///< where its number goes in a picture

    /// "Blind hole, circular".
    std::string title() const;
    /// Its measures, directions and remark, on one line.
    std::string detail() const;
};

struct Chapter {
    Topic topic = Topic::features;
    std::string title;
    std::vector<std::string> summary; ///< sentences
    std::vector<Item> items;
};

/// Nothing for a topic that has not been worked out, or specifications if there are none.
std::optional<Chapter> chapter_on(Topic topic, const Findings& findings);
std::vector<Chapter> chapters_of(const Findings& findings);

/// "+Z", or the three components.
std::string direction_text(const Vec3& direction);
/// To a thousandth, without trailing zeros.
std::string number_text(double value);
std::string_view unit_of(const Measure& measure);

inline constexpr std::uint32_t fault_colour = 0xd7263d;

} // namespace trihedra::manufacturing
