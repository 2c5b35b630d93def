#include "review/host/edition.hpp"

#include "part/feature_json.hpp"
#include "review/protocol/part_messages.hpp"
#include "review/protocol/state_messages.hpp"

namespace trihedra::review {
namespace {

/// A STEP file goes in a piece of its own, so that it is not sent again with every edit.
Message features_message(const std::vector<Feature>& features) {
    Json list = Json::array();
    for (Feature feature : features) {
        if (auto* file = file_of(feature.shape)) {
            *file = std::make_shared<const std::string>();
        }
        list.push_back(encode(feature));
    }
    return text_message(dump({{"type", "features"}, {"features", list}}));
}

/// The review's own bookkeeping stays with the host.
Message notes_message(const Notes& notes) {
    Json shared = Json::object();
    for (const auto& [topic, texts] : notes) {
        if (topic == threads_topic || !topic.starts_with(own_topics)) {
            shared[topic] = texts;
        }
    }
    return text_message(dump({{"type", "notes"}, {"notes", shared}}));
}

Message comments_message(const std::vector<Thread>& threads) {
    Json list = Json::array();
    std::ranges::transform(threads, std::back_inserter(list), thread_json);
    return text_message(dump({{"type", "comments"}, {"threads", list}}));
}

} // namespace

std::shared_ptr<const Edition> Printer::print(const Snapshot& snapshot) {
    using enum Piece::Readers;
    add({"part"}, snapshot.still.part, [&] { return part_message(*snapshot.still.part); });
    for (const Feature& feature : *snapshot.features) {
        if (const auto file = file_of(feature.shape)) {
            add({feature.id.text(), {}, apps}, file, [&] {
                return binary_message({{"type", "import"}, {"feature", feature.id.number}}, *file);
            });
        }
    }
    add({"features", {}, apps}, snapshot.features, [&] { return features_message(*snapshot.features); });
    add({"notes", {}, apps}, snapshot.notes, [&] { return notes_message(*snapshot.notes); });
    const auto threads = threads_.get(snapshot.still.part, *snapshot.notes);
    add({"comments", {}, browsers}, threads, [&] { return comments_message(*threads); });

    std::map<std::string, Json> seats;
    for (const auto& entry : snapshot.statuses) {
        if (const std::string person = person_of(entry.first); !person.empty()) {
            seats[person][seat_of(entry.first)] = seat_json(snapshot, entry.first);
        }
    }
    for (const auto& own : seats) {
        add({"status/" + own.first, {}, all, own.first}, nullptr, [&] {
            return text_message(dump({{"type", "status"}, {"seats", own.second}}));
        });
    }

    // The count makes every state differ from the last, so that it always comes to end the edition.
    Json state = state_json(snapshot);
    state["edition"] = ++count_;
    add({"state"}, nullptr, [&] { return text_message(dump(state)); });
    last_ = std::exchange(next_, {});
    return std::make_shared<const Edition>(std::exchange(edition_, {}));
}

void Printer::add(Piece piece, std::shared_ptr<const void> source, const std::function<Message()>& make) {
    const Printed& old = last_[piece.name];
    piece.message = source && source == old.source ? old.message : make();
    if (old.message.bytes && old.message.bytes != piece.message.bytes && *old.message.bytes == *piece.message.bytes) {
        piece.message = old.message;
    }
    next_[piece.name] = {piece.message, std::move(source)};
    edition_.push_back(std::move(piece));
}

} // namespace trihedra::review
