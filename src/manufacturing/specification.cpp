#include "manufacturing/specification.hpp"

#include "manufacturing/features/face_graph.hpp"
#include "manufacturing/machining/cutting_order.hpp"

#include <charconv>
#include <sstream>

namespace trihedra::manufacturing {
namespace {

constexpr std::string_view whole_feature = "feature:";

/// Nothing if there is no such thing. A side of the stock is there even once it has all been cut away.
std::optional<Faces> faces_of(std::string_view target, const BuiltPart& part, const Recognition& recognition) {
    Faces faces;
    bool is_stock = false;
    for (const StockFace& side : recognition.stock.faces) {
        if (target == "stock" || target == "stock." + side.name) {
            add_faces(faces, side.faces);
            is_stock = true;
        }
    }
    const bool widen = target.starts_with(whole_feature);
    target.remove_prefix(widen ? whole_feature.size() : 0);
    for (std::size_t face = 0; face < part.faces.size(); ++face) {
        if (const FaceName& name = part.faces[face].name; name.text() != target && name.feature.text() != target) {
            continue;
        }
        add_faces(faces, {face});
        for (const MachiningFeature& feature : recognition.features) {
            add_faces(faces, widen && holds(feature.faces, face) ? feature.faces : Faces());
        }
    }
    return faces.empty() && !is_stock ? std::nullopt : std::optional(faces);
}

Specification read_note(const Note& note) {
    const std::size_t slash = std::min(note.key.rfind('/'), note.key.size());
    Specification specification{
        note.key.substr(0, slash), note.key.substr(std::min(slash + 1, note.key.size())), {}, note.text};
    if (specification.kind == "datum" || specification.kind == "condition" || specification.kind == "material") {
        return specification;
    }
    double value = 0;
    const char* end = note.text.data() + note.text.size();
    if (const auto [rest, error] = std::from_chars(note.text.data(), end, value);
        error == std::errc() && std::isnormal(value) && value > 0) {
        specification.value = value;
        specification.text = std::string(rest + (rest != end && *rest == ' ' ? 1 : 0), end);
    } else {
        specification.problem = "its value is not a number above zero";
    }
    return specification;
}

void follow_datums(Specification& tolerance, const std::vector<Specification>& all,
                   std::vector<MachiningFeature>& features) {
    std::istringstream letters(tolerance.text);
    for (std::string letter; letters >> letter;) {
        const auto datum = std::ranges::find_if(all, [&](const Specification& other) {
            return other.kind == "datum" && other.text == letter && other.problem.empty();
        });
        if (datum == all.end()) {
            tolerance.problem = "there is no datum " + letter;
            continue;
        }
        for (MachiningFeature& feature : features) {
            if (std::ranges::any_of(tolerance.faces, [&](std::size_t face) { return holds(feature.faces, face); })) {
                require_before(features, feature, datum->faces);
            }
        }
    }
}

} // namespace

std::vector<Specification> place_notes(const std::vector<Note>& notes, const BuiltPart& part,
                                       Recognition& recognition) {
    std::vector<Specification> placed;
    for (const Note& note : notes) {
        Specification& specification = placed.emplace_back(read_note(note));
        if (const auto faces = faces_of(specification.target, part, recognition)) {
            specification.faces = *faces;
        } else {
            specification.problem = specification.target + " is not in the part";
        }
    }
    for (Specification& specification : placed) {
        if (specification.value && specification.problem.empty()) {
            follow_datums(specification, placed, recognition.features);
        }
    }
    recognition.features = in_cutting_order(std::move(recognition.features));
    return placed;
}

} // namespace trihedra::manufacturing
