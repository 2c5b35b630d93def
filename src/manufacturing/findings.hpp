#pragma once

#include "manufacturing/machining/machining.hpp"
#include "manufacturing/moulding/moulding.hpp"
#include "manufacturing/specification.hpp"
#include "manufacturing/turning/turning.hpp"
#include "part/feature.hpp"

namespace trihedra::manufacturing {

/// What to work out beside the machining features, which cost least and are always found.
struct Options {
    bool turning = true, moulding = true, machining = true;
    bool step = false; ///< the removal volumes and the swept solid as STEP text
    MouldingRules rules;
    std::optional<Vec3> axis; ///< of turning, where the geometry is not to decide
    /// Seconds of processor time for the removal volumes, and as much again for checking them.
    double time_limit = 20;
    bool background = true; ///< a child process gives way to all other work
    bool operator==(const Options&) const = default;
};

struct Request {
    std::vector<Feature> features;
    std::vector<Note> notes;
    Options options;
};

/// A design feature that leaves a place which no cutter can get to.
struct Flag {
    int feature = 0;
    Faces faces;
    Vec3 at = Vec3::Zero();
};

/// All that is known so far of how one part would be made. Faces are those of `part`.
struct Findings {
    BuiltPart part;
    /// For each face, if the part is one STEP file and no more: its entity number there.
    std::vector<int> entities;
    std::optional<Failure> failure; ///< why there is nothing here, or less than was asked for
    Recognition recognition;
    std::vector<Specification> specifications;
    std::vector<Flag> flags;
    std::optional<Turning> turning;
    std::string not_turned; ///< the reason
    std::string swept_step;
    std::optional<Moulding> moulding;
    std::optional<Machining> machining;
    bool finished = false;

    /// "#412" in a STEP file, or else such as "f2.side0".
    std::string face_label(std::size_t face) const {
        return entities.empty() ? part.faces[face].name.text() : "#" + std::to_string(entities[face]);
    }
};

// As bytes between two processes of the same build. A request goes without its features.
std::string pack_request(const Request& request);
void unpack_request(std::string_view bytes, Request& request);
std::string pack_findings(const Findings& findings);
Findings unpack_findings(std::string_view bytes);

} // namespace trihedra::manufacturing
