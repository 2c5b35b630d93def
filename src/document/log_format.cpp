#include "document/log_format.hpp"

#include "base/overloaded.hpp"
#include "part/feature_json.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

using Json = nlohmann::json;

constexpr std::array<std::string_view, 5> kind_names{"perform", "withdraw", "undo", "redo", "post"};
constexpr std::size_t max_nesting = 32;

/// The library's CBOR reader recurses, so a damaged row must not be let nest without end.
class ShallowReader : public nlohmann::detail::json_sax_dom_parser<Json> {
public:
    using json_sax_dom_parser::json_sax_dom_parser;

    bool start_object(std::size_t size) { return ++depth_ <= max_nesting && json_sax_dom_parser::start_object(size); }
    bool start_array(std::size_t size) { return ++depth_ <= max_nesting && json_sax_dom_parser::start_array(size); }
    bool end_object() { return --depth_ < max_nesting && json_sax_dom_parser::end_object(); }
    bool end_array() { return --depth_ < max_nesting && json_sax_dom_parser::end_array(); }

private:
    std::size_t depth_ = 0;
};

Json encode_stroke(const Stroke& stroke) {
    Json samples = Json::array();
    for (const InkSample& sample : stroke.samples) {
        samples.push_back(
            {sample.at.x(), sample.at.y(), sample.at.z(), sample.time ? Json(*sample.time) : Json(), sample.pressure});
    }
    const Viewpoint& viewpoint = stroke.viewpoint;
    Json json{{"medium", stroke.medium == Medium::pen ? "pen" : "air"},
              {"view", stroke.viewpoint.view.signs},
              {"span", stroke.viewpoint.span ? Json(*stroke.viewpoint.span) : Json()},
              {"samples", std::move(samples)}};
    const auto numbers = [](const Vec3& vector) { return Json{vector.x(), vector.y(), vector.z()}; };
    if (viewpoint.square_on) {
        json["eye"] = numbers(viewpoint.eye());
        json["up"] = numbers(viewpoint.up());
    }
    if (viewpoint.unit != trihedra::Unit::millimetre) {
        json["unit"] = symbol_of(viewpoint.unit);
    }
    if (viewpoint.section) {
        (json["section"] = numbers(viewpoint.section->normal)).push_back(viewpoint.section->offset);
    }
    return json;
}

Stroke decode_stroke(const Json& json) {
    Stroke stroke{json.at("medium") == "pen" ? Medium::pen : Medium::air,
                  {IsoView::nearest(decode_point(json.at("view")))}};
    if (!json.at("span").is_null()) {
        stroke.viewpoint.span = decode_number(json["span"]);
    }
    if (json.contains("up")) {
        stroke.viewpoint.square_on = Projection::from(decode_point(json.at("eye")), decode_point(json["up"]));
    }
    if (json.contains("unit") && json["unit"] == symbol_of(trihedra::Unit::inch)) {
        stroke.viewpoint.unit = trihedra::Unit::inch;
    }
    if (json.contains("section")) {
        stroke.viewpoint.section = HalfSpace{decode_point(json["section"]), decode_number(json["section"].at(3))};
    }
    for (const Json& sample : json.at("samples")) {
        stroke.samples.push_back({decode_point(sample),
                                  sample.at(3).is_null() ? std::nullopt : std::optional(sample[3].get<double>()),
                                  decode_number(sample.at(4))});
    }
    return stroke;
}

Json encode_command(const Command& command) {
    return std::visit(
        Overloaded{
            [](const InsertFeature& insertion) -> Json {
                const FeatureRecord& record = insertion.record;
                Json strokes = Json::array();
                std::ranges::transform(record.strokes, std::back_inserter(strokes), encode_stroke);
                return {{"insert", encode(record.feature)},
                        {"strokes", std::move(strokes)},
                        {"why", record.why},
                        {"expressions", record.expressions}};
            },
            [](const RemoveFeature& removal) -> Json {
                return {{"remove", removal.id.number}};
            },
            [](const ChangeFeature& change) -> Json {
                return {{"change", encode(change.feature)}, {"expressions", change.expressions}};
            },
            [](const SetParameter& setting) -> Json {
                return {{"set", setting.name}, {"expression", setting.expression ? Json(*setting.expression) : Json()}};
            },
            [](const SetNote& note) -> Json {
                return {{"note", note.topic}, {"key", note.key}, {"text", note.text ? Json(*note.text) : Json()}};
            }},
        command);
}

Command decode_command(const Json& json) {
    if (json.contains("insert")) {
        FeatureRecord record{decode_feature(json["insert"]),
                             {},
                             json.at("why").get<std::string>(),
                             json.at("expressions").get<Expressions>()};
        std::transform(json.at("strokes").begin(), json.at("strokes").end(), std::back_inserter(record.strokes),
                       decode_stroke);
        return InsertFeature{std::move(record)};
    }
    if (json.contains("remove")) {
        return RemoveFeature{{static_cast<int>(decode_number(json["remove"]))}};
    }
    if (json.contains("change")) {
        return ChangeFeature{decode_feature(json["change"]), json.at("expressions").get<Expressions>()};
    }
    const auto text_or_none = [&](const char* key) {
        return json.at(key).is_null() ? std::nullopt : std::optional(json[key].get<std::string>());
    };
    if (json.contains("note")) {
        return SetNote{json["note"].get<std::string>(), json.at("key").get<std::string>(), text_or_none("text")};
    }
    return SetParameter{json.at("set").get<std::string>(), text_or_none("expression")};
}

std::string bytes_of(const Json& json) {
    std::string bytes;
    Json::to_cbor(json, bytes);
    return bytes;
}

template <typename Decode>
auto decode_row(std::string_view row, Decode decode) -> Result<decltype(decode(Json()))> {
    try {
        Json json;
        ShallowReader reader(json);
        if (!Json::sax_parse(row, &reader, Json::input_format_t::cbor)) {
            return fail("", "it nests too deeply");
        }
        return decode(json);
    } catch (const Json::exception&) {
        return fail("", "it is incomplete");
    } catch (const std::logic_error& error) {
        return fail("", error.what());
    }
}

} // namespace

std::string to_row(const LogEntry& entry) {
    Json json{{"kind", kind_names[static_cast<std::size_t>(entry.kind)]}, {"author", entry.author}};
    if (entry.command) {
        json["command"] = encode_command(*entry.command);
    }
    if (entry.joined) {
        json["joined"] = true;
    }
    return bytes_of(json);
}

std::string to_row(const LooseInk& ink) {
    return bytes_of({{"author", ink.author},
                     {"stroke", encode_stroke(ink.stroke)},
                     {"stated", ink.stated ? encode(*ink.stated) : Json()},
                     {"number", ink.number ? Json(*ink.number) : Json()}});
}

Result<LogEntry> entry_from_row(std::string_view row) {
    return decode_row(row, [](const Json& json) {
        const auto* kind = std::ranges::find(kind_names, json.at("kind").get<std::string>());
        LogEntry entry{static_cast<LogEntry::Kind>(kind - kind_names.begin()), json.at("author").get<std::string>()};
        if (kind != kind_names.end() && entry.kind != LogEntry::Kind::undo && entry.kind != LogEntry::Kind::redo) {
            entry.command = decode_command(json.at("command"));
        }
        if (kind == kind_names.end() ||
            (entry.kind == LogEntry::Kind::withdraw && !std::holds_alternative<RemoveFeature>(*entry.command)) ||
            (entry.kind == LogEntry::Kind::post && !std::holds_alternative<SetNote>(*entry.command))) {
            throw std::invalid_argument("its kind is unknown");
        }
        entry.joined = json.value("joined", false);
        return entry;
    });
}

Result<LooseInk> ink_from_row(std::string_view row) {
    return decode_row(row, [](const Json& json) {
        const Json& stated = json.at("stated");
        const Json number = json.value("number", Json());
        return LooseInk{json.at("author").get<std::string>(), decode_stroke(json.at("stroke")),
                        stated.is_null() ? std::nullopt : std::optional(decode_curve(stated)),
                        number.is_null() ? std::nullopt : std::optional(static_cast<int>(decode_number(number)))};
    });
}

Result<nlohmann::json> json_from_row(std::string_view row) {
    return decode_row(row, [](const Json& json) { return json; });
}

} // namespace trihedra
