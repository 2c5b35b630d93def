#include "modeling/imported_body.hpp"

#include <algorithm>
#include <charconv>

namespace trihedra {
namespace {

/// The role of a copy's face has a prefix, as in "mirror.face3".
std::shared_ptr<const SolidLabel> label_of_face(const FaceName& name, const ImportLabels& imports) {
    constexpr std::string_view word = "face";
    const auto import = imports.find(name.feature);
    const std::size_t at = name.role.rfind(word);
    if (import == imports.end() || at == std::string::npos) {
        return nullptr;
    }
    std::size_t number = import->second->size();
    std::from_chars(name.role.data() + at + word.size(), name.role.data() + name.role.size(), number);
    return number < import->second->size() ? (*import->second)[number] : nullptr;
}

} // namespace

std::vector<SolidLabels> labels_of_solids(const Body& body, const ImportLabels& imports) {
    std::vector<SolidLabels> all;
    for (const TopoDS_Shape& solid : parts_of(body.shape, TopAbs_SOLID)) {
        std::map<FaceName, std::shared_ptr<const SolidLabel>> by_age;
        for (const TopoDS_Shape& face : imports.empty() ? std::vector<TopoDS_Shape>() : parts_of(solid, TopAbs_FACE)) {
            if (const FaceName* name = body.names.Seek(face)) {
                by_age.emplace(*name, label_of_face(*name, imports));
            }
        }
        SolidLabels& labels = all.emplace_back();
        for (const auto& [name, label] : by_age) {
            if (label && std::ranges::count(labels, label) == 0) {
                labels.push_back(label);
            }
        }
    }
    return all;
}

} // namespace trihedra
