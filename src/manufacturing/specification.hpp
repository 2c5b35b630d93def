#pragma once

#include "manufacturing/features/machining_feature.hpp"
#include "part/built_part.hpp"

namespace trihedra::manufacturing {

/// The topic of the document's notes that hold tolerances, datums and finish.
inline constexpr std::string_view note_topic = "making";

/// Its key is "target/kind". A target is "stock", a side such as "stock.top", a design feature such as "f2", a face
/// such as "f2.side0", or "feature:f2.side0" for the machining feature that has that face.
struct Note {
    std::string key, text;
    bool operator==(const Note&) const = default;
};

/// A note, read and placed on the part.
struct Specification {
    std::string target;
    std::string kind;            ///< "datum", "finish", "condition", "material", or a tolerance such as "flatness"
    std::optional<double> value; ///< mm for a tolerance, µm Ra for a finish
    std::string text;            ///< a datum's letter, the datums that a tolerance refers to, or the user's words
    Faces faces;
    std::string problem; ///< why it does not apply just now, if it does not
};

/// Also has each feature with a tolerance wait for those that make its datums.
std::vector<Specification> place_notes(const std::vector<Note>& notes, const BuiltPart& part, Recognition& recognition);

} // namespace trihedra::manufacturing
