#pragma once

#include "base/result.hpp"

#include <pugixml.hpp>

#include <map>
#include <optional>
#include <string_view>

namespace trihedra::inkml {

/// Without its namespace prefix, which each program chooses for itself.
std::string_view name_of(pugi::xml_node element);

/// The first child of that name, or a null node.
pugi::xml_node child_named(pugi::xml_node element, std::string_view name);

/// Nothing unless the attribute is a finite number. Unlike pugixml's own conversion, it ignores the locale.
std::optional<double> number_in(pugi::xml_node element, const char* attribute);

/// Finds the elements that others refer to. The document must outlive it.
class References {
public:
    explicit References(pugi::xml_node root);

    /// What an attribute refers to; a null node without the attribute, or for one of InkML's defaults.
    /// Nothing outside the document is ever opened.
    Result<pugi::xml_node> follow(pugi::xml_node element, const std::string& attribute) const;

    /// The child `name`, or else what the attribute `name`Ref refers to.
    Result<pugi::xml_node> part(pugi::xml_node element, const std::string& name) const;

private:
    std::map<std::string_view, pugi::xml_node> by_id_;
};

} // namespace trihedra::inkml
