#pragma once

#include "editor/presentation/snapshot.hpp"
#include "review/protocol/messages.hpp"

namespace trihedra::review {

/// A guest's copy of the host's snapshot, put together from the pieces of its editions.
class Replica {
public:
    /// Returns a snapshot when a message ends an edition, and else null. Throws a std::exception on a damaged one.
    std::shared_ptr<const Snapshot> take(const Received& message);

private:
    std::shared_ptr<const Snapshot> assemble(const Json& state) const;
    void take_features(const Json& list);

    SceneSnapshot still_{.part = std::make_shared<const BuiltPart>()}; ///< with nothing but the solid
    std::map<FeatureId, std::shared_ptr<const std::string>> imports_;
    std::shared_ptr<const std::vector<Feature>> features_ = std::make_shared<const std::vector<Feature>>();
    std::shared_ptr<const Notes> notes_ = std::make_shared<const Notes>();
    Json seats_ = Json::object();
};

} // namespace trihedra::review
