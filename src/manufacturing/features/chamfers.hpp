#pragma once

#include "manufacturing/features/survey.hpp"

namespace trihedra::manufacturing {

/// Pieces of one plane, as the chamfer of an edge that ran along `edge` between faces with the two normals.
Match flat_chamfer(const Survey& survey, const Faces& faces, const Vec3& edge, const Vec3& first, const Vec3& second);

} // namespace trihedra::manufacturing
