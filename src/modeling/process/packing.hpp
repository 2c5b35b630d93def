#pragma once

#include "modeling/solid_mesh.hpp"
#include "part/built_part.hpp"
#include "part/feature.hpp"

// Values as bytes, between two processes of the same build. Unpacking throws a std::exception on other bytes.
namespace trihedra {

/// A list of features, given as a change to the last one: a STEP file is not sent again with every stroke.
std::string pack_features(std::span<const Feature> features, std::span<const Feature> last);
void unpack_features(std::string_view bytes, std::vector<Feature>& last);

std::string pack_part(const BuiltPart& part);
BuiltPart unpack_part(std::string_view bytes);

std::string pack_meshes(const std::vector<SolidMesh>& meshes);
std::vector<SolidMesh> unpack_meshes(std::string_view bytes);

} // namespace trihedra
