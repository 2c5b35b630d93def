#include "part/names.hpp"

#include <charconv>

namespace trihedra {

std::optional<FeatureId> parse_feature_id(std::string_view text) {
    FeatureId id;
    if (text.size() > 1) {
        std::from_chars(text.data() + 1, text.data() + text.size(), id.number);
    }
    return id.number > 0 && id.text() == text ? std::optional(id) : std::nullopt;
}

std::optional<FaceName> parse_face_name(std::string_view text) {
    const std::size_t dot = text.find('.');
    const std::optional<FeatureId> feature = parse_feature_id(text.substr(0, dot));
    if (!feature || dot == std::string_view::npos) {
        return std::nullopt;
    }
    return FaceName{*feature, std::string(text.substr(dot + 1))};
}

} // namespace trihedra
