#include "review/guest/replica.hpp"

#include "part/feature_json.hpp"
#include "part/part_index.hpp"
#include "review/protocol/part_messages.hpp"
#include "review/protocol/state_messages.hpp"

namespace trihedra::review {

std::shared_ptr<const Snapshot> Replica::take(const Received& message) {
    const Json& json = message.header;
    const Json& type = json.at("type");
    if (type == "part") {
        still_.part = std::make_shared<const BuiltPart>(read_part(message));
        still_.scene.solid = solid_mesh(*still_.part);
        index_of(*still_.part); // or a frame would have to wait for it
    } else if (type == "import") {
        imports_[{json.at("feature").get<int>()}] = std::make_shared<const std::string>(message.payload);
    } else if (type == "features") {
        take_features(json.at("features"));
    } else if (type == "notes") {
        notes_ = std::make_shared<const Notes>(json.at("notes").get<Notes>());
    } else if (type == "status") {
        seats_ = json.at("seats");
    }
    return type == "state" ? assemble(json) : nullptr;
}

void Replica::take_features(const Json& list) {
    std::vector<Feature> features;
    for (const Json& json : list) {
        Feature& feature = features.emplace_back(decode_feature(json));
        if (auto* file = file_of(feature.shape)) {
            *file = imports_.at(feature.id);
        }
    }
    features_ = std::make_shared<const std::vector<Feature>>(std::move(features));
}

std::shared_ptr<const Snapshot> Replica::assemble(const Json& state) const {
    Snapshot snapshot{.still = still_, .features = features_, .notes = notes_};
    read_state(state, snapshot);
    for (const auto& [seat, status] : seats_.items()) {
        read_seat(status, seat, snapshot);
    }
    return std::make_shared<const Snapshot>(std::move(snapshot));
}

} // namespace trihedra::review
