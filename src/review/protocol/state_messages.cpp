#include "review/protocol/state_messages.hpp"

#include "part/dimensions.hpp"
#include "part/feature_json.hpp"

namespace trihedra {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(NamedValue, name, text)
NLOHMANN_JSON_SERIALIZE_ENUM(Quantity, {{Quantity::length, "mm"}, {Quantity::angle, "deg"}, {Quantity::count, ""}})

void to_json(nlohmann::json& json, const DimensionValue& value) {
    json = {{"name", value.id.name},
            {"text", value.number ? number_text(*value.number, 3) : value.expression},
            {"unit", value.quantity},
            {"label", value.label}};
    if (value.number) {
        json["number"] = *value.number;
    }
}

void from_json(const nlohmann::json& json, DimensionValue& value) {
    json.at("name").get_to(value.id.name);
    // Hosts of release 0.1 send no unit or label, and all their values but a pattern's are lengths.
    value.quantity = json.value("unit", value.id == pattern_count   ? Quantity::count
                                        : value.id == pattern_angle ? Quantity::angle
                                                                    : Quantity::length);
    value.label = json.value("label", value.id.name);
    if (json.contains("number")) {
        value.number = json["number"].get<double>();
    } else {
        json.at("text").get_to(value.expression);
    }
}

void to_json(nlohmann::json& json, const FeatureSummary& summary) {
    json = {{"id", summary.id ? summary.id->text() : ""},
            {"title", summary.title},
            {"dimensions", summary.dimensions},
            {"dimensions_in_inches", summary.dimensions_in_inches},
            {"cuts", summary.cuts},
            {"suppressed", summary.suppressed},
            {"failure", summary.failure},
            {"values", summary.values}};
}

void from_json(const nlohmann::json& json, FeatureSummary& summary) {
    summary.id = parse_feature_id(json.at("id").get<std::string>());
    json.at("title").get_to(summary.title);
    json.at("dimensions").get_to(summary.dimensions);
    json.at("dimensions_in_inches").get_to(summary.dimensions_in_inches);
    json.at("cuts").get_to(summary.cuts);
    json.at("suppressed").get_to(summary.suppressed);
    json.at("failure").get_to(summary.failure);
    json.at("values").get_to(summary.values);
}

} // namespace trihedra

namespace trihedra::review {
namespace {

Json ghost_json(const Ghost& ghost) {
    std::vector<glm::vec3> points, normals;
    for (const MeshVertex& vertex : ghost.mesh->vertices) {
        points.push_back(vertex.position);
        normals.push_back(vertex.normal);
    }
    return {{"colour", colour_json(ghost.colour)},
            {"points", flat(points)},
            {"normals", flat(normals)},
            {"triangles", ghost.mesh->triangles},
            {"edges", flat(ghost.mesh->edges)}};
}

Ghost read_ghost(const Json& json) {
    Mesh mesh{{}, json.at("triangles").get<std::vector<std::uint32_t>>(), read_glm_points(json.at("edges"))};
    const std::vector<glm::vec3> normals = read_glm_points(json.at("normals"));
    for (const glm::vec3& point : read_glm_points(json.at("points"))) {
        mesh.vertices.push_back({point, normals.at(mesh.vertices.size())});
    }
    expect(mesh.triangles.size() % 3 == 0 && mesh.edges.size() % 2 == 0 && !mesh.triangles.empty() &&
               std::ranges::max(mesh.triangles) < mesh.vertices.size(),
           "a ghost's triangles do not match its points");
    return {std::make_shared<const Mesh>(std::move(mesh)), read_colour(json.at("colour"))};
}

Json line_json(const Polyline& line) {
    return {{"points", flat(line.points)},
            {"colour", colour_json(line.colour)},
            {"width", line.width},
            {"hidden_opacity", rounded(line.hidden_opacity)}};
}

Polyline read_line(const Json& json) {
    return {read_glm_points(json.at("points")), read_colour(json.at("colour")), json.at("width").get<float>(),
            json.at("hidden_opacity").get<float>()};
}

Json caption_json(const Caption& caption) {
    const Label& label = caption.label;
    return {{"text", label.text},
            {"in_inches", caption.in_inches},
            {"at", rounded(to_eigen(label.at))},
            {"offset", {label.offset.x, label.offset.y}},
            {"colour", colour_json(label.colour)},
            {"plate", colour_json(label.plate)}};
}

Caption read_caption(const Json& json) {
    return {{.text = json.at("text").get<std::string>(),
             .at = to_glm(read_point(json.at("at"))),
             .offset = {read_number(json.at("offset").at(0)), read_number(json["offset"].at(1))},
             .colour = read_colour(json.at("colour")),
             .plate = read_colour(json.at("plate"))},
            json.at("in_inches").get<std::string>()};
}

Json own_status_json(const Status& status) {
    Json available = Json::array();
    for (const Action action : status.available) {
        available.push_back(info(action).id);
    }
    return {{"readings", status.readings}, {"reading", status.reading}, {"feature_open", status.feature_open},
            {"hint", status.hint},         {"why", status.why},         {"snapping", status.snapping},
            {"available", available}};
}

void read_own_status(const Json& json, Status& status) {
    json.at("readings").get_to(status.readings);
    json.at("feature_open").get_to(status.feature_open);
    json.at("hint").get_to(status.hint);
    json.at("why").get_to(status.why);
    json.at("snapping").get_to(status.snapping);
    status.reading = status.readings.empty() ? 0 : std::min(read_count(json.at("reading")), status.readings.size() - 1);
    status.available.clear();
    for (const Json& id : json.at("available")) {
        const auto action = std::ranges::find(all_actions(), id.get<std::string>(), &ActionInfo::id);
        if (action != all_actions().end()) {
            status.available.insert(action->action);
        }
    }
}

} // namespace

Json state_json(const Snapshot& snapshot) {
    const SceneSnapshot& still = snapshot.still;
    Json state{{"type", "state"},
               {"revision", snapshot.revision},
               {"stored", snapshot.stored},
               {"title", snapshot.title},
               {"features", snapshot.newcomer.features},
               {"parameters", snapshot.newcomer.parameters},
               {"volume", still.part->volume},
               {"busy", snapshot.newcomer.busy},
               {"warnings", snapshot.newcomer.warnings},
               {"newcomer", own_status_json(snapshot.newcomer)}};
    for (const char* list : {"ghosts", "lines", "labels", "anchors"}) {
        state[list] = Json::array();
    }
    std::ranges::transform(still.scene.ghosts, std::back_inserter(state["ghosts"]), ghost_json);
    std::ranges::transform(still.scene.lines, std::back_inserter(state["lines"]), line_json);
    std::ranges::transform(still.captions, std::back_inserter(state["labels"]), caption_json);
    for (const Label& label : still.scene.labels) {
        state["labels"].push_back(caption_json({label, label.text}));
    }
    for (const InkAnchor& anchor : still.anchors) {
        state["anchors"].push_back(
            {{"plane", frame_json(anchor.plane)}, {"face", anchor.face ? Json(*anchor.face) : Json()}});
    }
    return state;
}

Json seat_json(const Snapshot& snapshot, const std::string& author) {
    Json seat = own_status_json(snapshot.status(author));
    if (const auto datum = snapshot.datums.find(author); datum != snapshot.datums.end() && datum->second) {
        seat["datum"] = frame_json(*datum->second);
    }
    for (const auto& [key, features] :
         {std::pair("open", &snapshot.still.open_features), {"waiting", &snapshot.still.waiting_profiles}}) {
        if (features->contains(author)) {
            // It has no id yet, and only a feature with one can be read back.
            Feature open = features->at(author);
            open.id = {1};
            seat[key] = encode(open);
        }
    }
    seat["loose"] = Json::array();
    for (const LooseStroke& stroke : snapshot.still.loose) {
        if (stroke.author == author) {
            seat["loose"].push_back({{"id", stroke.id}, {"points", flat(stroke.points)}});
        }
    }
    return seat;
}

void read_state(const Json& state, Snapshot& snapshot) {
    SceneSnapshot& still = snapshot.still;
    snapshot.revision = read_count(state.at("revision"));
    state.at("title").get_to(snapshot.title);
    state.at("stored").get_to(snapshot.stored);
    Status& status = snapshot.newcomer;
    state.at("features").get_to(status.features);
    state.at("parameters").get_to(status.parameters);
    state.at("busy").get_to(status.busy);
    status.warnings = state.value("warnings", std::vector<std::string>()); // hosts of release 0.1 send none
    status.part_bounds = still.part->bounds;
    status.volume = still.part->volume;
    read_own_status(state.at("newcomer"), status);

    const auto read_all = [&](const char* key, auto& list, auto read) {
        std::transform(state.at(key).begin(), state.at(key).end(), std::back_inserter(list), read);
    };
    read_all("ghosts", still.scene.ghosts, read_ghost);
    read_all("lines", still.scene.lines, read_line);
    read_all("labels", still.captions, read_caption);
    read_all("anchors", still.anchors, [&](const Json& anchor) {
        const Json& face = anchor.at("face");
        expect(face.is_null() || read_count(face) < still.part->faces.size(), "an anchor is on no face of the part");
        return InkAnchor{read_frame(anchor.at("plane")),
                         face.is_null() ? std::nullopt : std::optional(read_count(face))};
    });
}

void read_seat(const Json& seat, const std::string& author, Snapshot& snapshot) {
    read_own_status(seat, snapshot.statuses[author] = snapshot.newcomer);
    if (seat.contains("datum")) {
        snapshot.datums[author] = read_frame(seat["datum"]);
    }
    if (seat.contains("open")) {
        Feature& open = snapshot.still.open_features[author] = decode_feature(seat["open"]);
        open.id = {};
    }
    if (seat.contains("waiting")) {
        Feature& waiting = snapshot.still.waiting_profiles[author] = decode_feature(seat["waiting"]);
        expect(extruded_length(waiting.shape) != nullptr, "a profile that waits is no extrusion");
    }
    for (const Json& stroke : seat.at("loose")) {
        snapshot.still.loose.push_back({author, stroke.at("id").get<int>(), read_glm_points(stroke.at("points"))});
    }
}

} // namespace trihedra::review
