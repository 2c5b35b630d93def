#include "editor/session/stored_session.hpp"

#include "part/feature_json.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

using StoredJson = nlohmann::json;

/// Each state of an undo repeats the readings, and all of them are written with every step.
constexpr std::size_t most_stored_states = 64;

void require_stored(bool holds) {
    if (!holds) {
        throw std::invalid_argument("it is inconsistent");
    }
}

StoredJson row_as_json(const std::string& row) {
    return StoredJson::binary({row.begin(), row.end()});
}

template <typename Value>
Value from_stored_row(const StoredJson& json, Result<Value> (*decode)(std::string_view)) {
    const auto& bytes = json.get_binary();
    Result<Value> value = decode({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    require_stored(value.has_value());
    return std::move(*value);
}

StoredJson encode_reading(const Reading& reading) {
    StoredJson json{{"strokes", reading.strokes},
                    {"score", reading.score},
                    {"provisional", reading.provisional},
                    {"off_isometric", reading.off_isometric},
                    {"reasons", reading.reasons},
                    {"open_all_round", reading.open_all_round},
                    {"wobble", reading.wobble}};
    if (std::optional<Feature> feature = reading.feature) {
        feature->id = {1}; // it has none yet, and only a feature with one can be read back
        json["feature"] = encode(*feature);
    }
    if (const std::optional<CrossSection>& loops = reading.waiting) {
        json["waiting"] = encode(Feature{.id = {1}, .shape = Extrusion{loops->regions}, .frame = loops->plane});
    }
    return json;
}

Reading decode_reading(const StoredJson& json) {
    Reading reading;
    json.at("strokes").get_to(reading.strokes);
    json.at("score").get_to(reading.score);
    json.at("provisional").get_to(reading.provisional);
    json.at("off_isometric").get_to(reading.off_isometric);
    json.at("reasons").get_to(reading.reasons);
    json.at("open_all_round").get_to(reading.open_all_round);
    json.at("wobble").get_to(reading.wobble);
    if (json.contains("feature")) {
        reading.feature = decode_feature(json["feature"]);
        reading.feature->id = {};
    }
    if (json.contains("waiting")) {
        const Feature loops = decode_feature(json["waiting"]);
        reading.waiting = {loops.frame, as_extrusion(loops.shape).value().regions};
    }
    require_stored(!reading.strokes.empty() && std::ranges::is_sorted(reading.strokes));
    return reading;
}

/// Shared values, each once, in the order in which they were first met.
template <typename Item>
struct SharedTable {
    std::size_t place_of(const std::shared_ptr<const Item>& item) {
        const auto [place, is_new] = places.try_emplace(item.get(), items.size());
        if (is_new) {
            items.push_back(item);
        }
        return place->second;
    }

    std::vector<std::shared_ptr<const Item>> items;
    std::map<const Item*, std::size_t> places;
};

} // namespace

/// Branches share their ink and their closed features, so those go into tables.
class StoredSession::Writer {
public:
    explicit Writer(const StrokeSession& session) : session_(session) {
        for (const InkPtr& ink : session.ink()) {
            ink_.place_of(ink);
        }
    }

    StoredJson write() {
        const auto last_few = [](const auto& list) {
            return std::span(list).last(std::min(list.size(), most_stored_states));
        };
        common_ = session_.branch().closed;
        narrow_common(session_.state_);
        for (const StrokeSession::State& state : last_few(session_.past_)) {
            narrow_common(state);
        }
        for (const auto& state : last_few(session_.future_)) {
            if (state) {
                narrow_common(*state);
            }
        }

        StoredJson json{{"snapping", session_.snapping_},
                        {"checked", session_.checked_revision},
                        {"state", encode_state(session_.state_)}};
        if (const std::optional<Frame>& datum = session_.datum_) {
            json["datum"] = {encode(datum->origin), encode(Vec3(datum->axes.col(0))), encode(Vec3(datum->axes.col(1))),
                             encode(Vec3(datum->axes.col(2)))};
        }
        for (const char* list : {"past", "future", "ink", "closed"}) {
            json[list] = StoredJson::array();
        }
        for (const StrokeSession::State& state : last_few(session_.past_)) {
            json["past"].push_back(encode_state(state));
        }
        for (const auto& state : last_few(session_.future_)) {
            json["future"].push_back(state ? encode_state(*state) : StoredJson());
        }
        for (const InkPtr& ink : std::span(ink_.items).subspan(session_.ink().size())) {
            json["ink"].push_back(row_as_json(to_row(stored_ink("", *ink))));
        }
        for (const auto& record : closed_.items) {
            json["closed"].push_back(row_as_json(to_row(LogEntry{.command = InsertFeature{*record}})));
        }
        return json;
    }

private:
    void narrow_common(const StrokeSession::State& state) {
        const auto narrow = [&](const StrokeSession::Branch& branch) {
            common_.erase(std::ranges::mismatch(common_, branch.closed).in1, common_.end());
        };
        std::ranges::for_each(state.branches, narrow);
        if (state.closed_from) {
            narrow(*state.closed_from);
        }
    }

    StoredJson encode_branch(const StrokeSession::Branch& branch) {
        std::vector<std::size_t> closed;
        for (const auto& record : std::span(branch.closed).subspan(common_.size())) {
            closed.push_back(closed_.place_of(record));
        }
        std::vector<std::size_t> ink;
        ink.reserve(branch.ink.size());
        for (const InkPtr& stroke : branch.ink) {
            ink.push_back(ink_.place_of(stroke));
        }
        return {{"closed", closed},
                {"ink", ink},
                {"first_fresh", branch.first_fresh},
                {"score", branch.score},
                {"id", branch.id.value_or(FeatureId()).number},
                {"doubtful", branch.doubtful}};
    }

    StoredJson encode_state(const StrokeSession::State& state) {
        StoredJson json{{"current", state.current}, {"chosen", state.chosen}, {"readings", StoredJson::array()}};
        for (const StrokeSession::Branch& branch : state.branches) {
            json["branches"].push_back(encode_branch(branch));
        }
        std::ranges::transform(state.readings, std::back_inserter(json["readings"]), encode_reading);
        if (state.closed_from) {
            json["closed_from"] = encode_branch(*state.closed_from);
        }
        return json;
    }

    const StrokeSession& session_;
    SharedTable<Ink> ink_;
    /// Features that every branch begins with can no longer reopen, and the document has them.
    std::vector<std::shared_ptr<const FeatureRecord>> common_;
    SharedTable<FeatureRecord> closed_;
};

class StoredSession::Reader {
public:
    Reader(const StoredJson& saved, std::vector<InkPtr> loose_ink) : ink_(std::move(loose_ink)) {
        for (const StoredJson& row : saved.at("ink")) {
            const LooseInk stored = from_stored_row(row, ink_from_row);
            require_stored(ink_.emplace_back(revived_ink(stored, stored.number.value())) != nullptr);
        }
        for (const StoredJson& row : saved.at("closed")) {
            const Command insertion = from_stored_row(row, entry_from_row).command.value();
            closed_.push_back(std::make_shared<const FeatureRecord>(std::get<InsertFeature>(insertion).record));
        }
    }

    StrokeSession::State decode_state(const StoredJson& json) const {
        StrokeSession::State state;
        state.branches.clear();
        for (const StoredJson& branch : json.at("branches")) {
            state.branches.push_back(decode_branch(branch));
        }
        json.at("current").get_to(state.current);
        json.at("chosen").get_to(state.chosen);
        if (json.contains("closed_from")) {
            state.closed_from = decode_branch(json["closed_from"]);
        }
        const std::vector<InkPtr>& current_ink = state.branches.at(state.current).ink;
        const std::vector<InkPtr>& read_ink = state.closed_from ? state.closed_from->ink : current_ink;
        for (const StoredJson& reading : json.at("readings")) {
            for (const int stroke : state.readings.emplace_back(decode_reading(reading)).strokes) {
                require_stored(std::ranges::count(read_ink, stroke, [](const InkPtr& ink) { return ink->id; }) == 1);
            }
        }
        require_stored(state.readings.empty() ? state.chosen == 0 && !state.closed_from
                                              : state.chosen < state.readings.size());
        return state;
    }

private:
    StrokeSession::Branch decode_branch(const StoredJson& json) const {
        StrokeSession::Branch branch;
        for (const StoredJson& place : json.at("closed")) {
            branch.closed.push_back(closed_.at(place.get<std::size_t>()));
        }
        for (const StoredJson& place : json.at("ink")) {
            branch.ink.push_back(ink_.at(place.get<std::size_t>()));
        }
        json.at("first_fresh").get_to(branch.first_fresh);
        json.at("score").get_to(branch.score);
        json.at("doubtful").get_to(branch.doubtful);
        if (const auto id = static_cast<int>(decode_number(json.at("id"))); id > 0) {
            branch.id = {id};
        }
        return branch;
    }

    std::vector<InkPtr> ink_;
    std::vector<std::shared_ptr<const FeatureRecord>> closed_;
};

LooseInk stored_ink(const std::string& author, const Ink& ink) {
    return {author, ink.stroke, ink.stated ? std::optional(ink.segments.front().curve) : std::nullopt, ink.id};
}

InkPtr revived_ink(const LooseInk& stored, int number) {
    if (stored.stroke.samples.empty()) {
        return nullptr;
    }
    Ink ink = stored.stated ? stated_ink(number, stored.stroke, *stored.stated) : make_ink(number, stored.stroke);
    return ink.segments.empty() ? nullptr : std::make_shared<const Ink>(std::move(ink));
}

nlohmann::json StoredSession::save(const StrokeSession& session) {
    return Writer(session).write();
}

void StoredSession::resume(StrokeSession& session, const nlohmann::json& saved, std::vector<InkPtr> loose_ink) {
    const Reader reader(saved, std::move(loose_ink));
    StrokeSession::State state = reader.decode_state(saved.at("state"));
    std::vector<StrokeSession::State> past;
    for (const StoredJson& earlier : saved.at("past")) {
        past.push_back(reader.decode_state(earlier));
    }
    std::vector<std::optional<StrokeSession::State>> future;
    for (const StoredJson& later : saved.at("future")) {
        future.push_back(later.is_null() ? std::nullopt : std::optional(reader.decode_state(later)));
    }
    std::optional<Frame> datum;
    if (const auto columns = saved.find("datum"); columns != saved.end()) {
        datum = {decode_point(columns->at(0))};
        datum->axes << decode_point(columns->at(1)), decode_point(columns->at(2)), decode_point(columns->at(3));
        require_stored(datum->axes.isUnitary(1e-6));
    }
    const auto snapping = saved.at("snapping").get<bool>();
    const auto checked = saved.at("checked").get<std::size_t>();

    session.snapping_ = snapping;
    session.checked_revision = checked;
    session.datum_ = datum;
    session.state_ = std::move(state);
    session.past_ = std::move(past);
    session.future_ = std::move(future);
}

} // namespace trihedra
