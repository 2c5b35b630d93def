#include "strokes/formats/inkml_elements.hpp"

#include "base/json_file.hpp"

#include <charconv>
#include <cmath>

namespace trihedra::inkml {

std::string_view name_of(pugi::xml_node element) {
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node element, std::string_view name) {
    return element.find_child([&](pugi::xml_node child) { return name_of(child) == name; });
}

std::optional<double> number_in(pugi::xml_node element, const char* attribute) {
    const std::string_view text = element.attribute(attribute).value();
    const char* end = text.data() + text.size();
    double number = 0;
    const auto read = std::from_chars(text.data(), end, number);
    return read.ec == std::errc() && read.ptr == end && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

References::References(pugi::xml_node root) {
    // A search that finds nothing visits every node, without recursion.
    root.find_node([&](pugi::xml_node element) {
        for (const char* attribute : {"xml:id", "id"}) {
            if (const pugi::xml_attribute id = element.attribute(attribute)) {
                by_id_.emplace(id.value(), element);
            }
        }
        return false;
    });
}

Result<pugi::xml_node> References::follow(pugi::xml_node element, const std::string& attribute) const {
    const std::string_view reference = element.attribute(attribute.c_str()).value();
    const std::string_view id = reference.substr(reference.starts_with('#') ? 1 : 0);
    if (id.empty()) {
        return pugi::xml_node();
    }
    if (const auto found = by_id_.find(id); found != by_id_.end()) {
        return found->second;
    }
    if (id == "DefaultContext" || id == "DefaultTraceFormat") {
        return pugi::xml_node();
    }
    return fail("", attribute + " names " + quoted_briefly(reference) + ", which is not in the file");
}

Result<pugi::xml_node> References::part(pugi::xml_node element, const std::string& name) const {
    const pugi::xml_node child = child_named(element, name);
    return child ? child : follow(element, name + "Ref");
}

} // namespace trihedra::inkml
