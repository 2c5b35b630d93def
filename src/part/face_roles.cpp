#include "part/face_roles.hpp"

namespace trihedra {

FaceRoles face_roles(const Regions& regions) {
    FaceRoles roles;
    int count = 0;
    for (const Profile& region : regions) {
        std::vector<std::string>& sides = roles.sides.emplace_back();
        for (std::size_t i = 0; i < region.outer.size(); ++i) {
            sides.push_back("side" + std::to_string(count++));
        }
        for (std::size_t hole = 0; hole < region.holes.size(); ++hole) {
            for (std::size_t i = 0; i < region.holes[hole].size(); ++i, ++count) {
                sides.push_back(roles.sides.size() == 1 ? "hole" + std::to_string(hole) + ".side" + std::to_string(i)
                                                        : "side" + std::to_string(count));
            }
        }
    }
    return roles;
}

} // namespace trihedra
