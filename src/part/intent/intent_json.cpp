#include "part/intent/intent_json.hpp"

#include "part/feature_json.hpp"
#include "sketch/check.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

using Json = nlohmann::json;

constexpr std::array<std::string_view, 3> anchor_names{"low_corner", "middle", "axis"};

void expect_that(bool holds, const std::string& what) {
    if (!holds) {
        throw std::invalid_argument(what);
    }
}

template <typename Value>
Value known(std::optional<Value> value, const char* what) {
    expect_that(value.has_value(), what);
    return std::move(*value);
}

template <typename Items, typename Encode>
Json encode_each(const Items& items, Encode encode_one) {
    Json list = Json::array();
    std::ranges::transform(items, std::back_inserter(list), encode_one);
    return list;
}

template <typename Decode>
auto decode_each(const Json& list, Decode decode_one) {
    std::vector<decltype(decode_one(list))> items;
    std::transform(list.begin(), list.end(), std::back_inserter(items), decode_one);
    return items;
}

Json encode_constraint(const Constraint& constraint) {
    Json json{{"name", constraint.name},
              {"relation", name_of(constraint.relation)},
              {"of", encode_each(constraint.of, &Entity::text)},
              {"to", encode_each(constraint.to, &Entity::text)}};
    if (!constraint.along.isZero(0)) {
        json["along"] = {constraint.along.x(), constraint.along.y()};
    }
    if (constraint.is_dimension()) {
        json["value"] = constraint.value;
        json["is_size"] = constraint.is_size;
    }
    if (constraint.belief) {
        json["belief"] = *constraint.belief;
    }
    return json;
}

Json encode_section(const SectionSketch& section) {
    const auto encode_curve = [](const SketchCurve& own) {
        return Json{{"id", own.id.number}, {"curve", encode(own.curve)}, {"role", own.role}};
    };
    const auto encode_loop = [&](const Chain& chain) {
        return Json{{"hole", chain.use == Chain::Use::hole}, {"curves", encode_each(chain.curves, encode_curve)}};
    };
    const auto encode_fixed = [&](const FixedCurve& fixed) {
        const auto reference = std::ranges::find(section.references, fixed.id, &PartReference::curve);
        return Json{{"id", fixed.id.number},
                    {"at_rest", encode(fixed.at_rest)},
                    {"now", encode(fixed.now)},
                    {"faces", encode_each(reference->faces, &FaceName::text)}};
    };
    return {{"origin", {section.origin.x(), section.origin.y()}},
            {"anchor", anchor_names.at(static_cast<std::size_t>(section.sketch.anchor))},
            {"loops", encode_each(section.sketch.chains, encode_loop)},
            {"references", encode_each(section.sketch.fixed, encode_fixed)},
            {"constraints", encode_each(section.sketch.constraints, encode_constraint)}};
}

Vec2 decode_pair(const Json& json) {
    return {decode_number(json.at(0)), decode_number(json.at(1))};
}

int decode_whole(const Json& json) {
    return static_cast<int>(decode_number(json));
}

Constraint decode_constraint(const Json& json) {
    const auto entity = [](const Json& text) {
        return known(parse_entity(text.get<std::string>()), "a constraint names no curve");
    };
    Constraint constraint{.relation =
                              known(find_relation(json.at("relation").get<std::string>()), "a relation is unknown"),
                          .of = decode_each(json.at("of"), entity),
                          .to = decode_each(json.at("to"), entity),
                          .name = json.at("name").get<std::string>()};
    if (json.contains("along")) {
        constraint.along = decode_pair(json["along"]);
        expect_that(std::abs(constraint.along.norm() - 1) < 1e-6, "a direction is not of unit length");
    }
    if (constraint.is_dimension()) {
        constraint.value = decode_number(json.at("value"));
        constraint.is_size = json.at("is_size").get<bool>();
    }
    if (json.contains("belief")) {
        constraint.belief = decode_number(json["belief"]);
    }
    return constraint;
}

SectionSketch decode_section(const Json& json) {
    const auto curve = [](const Json& own) {
        return SketchCurve{
            {decode_whole(own.at("id"))}, decode_curve(own.at("curve")), own.at("role").get<std::string>()};
    };
    const auto loop = [&](const Json& own) {
        return Chain{decode_each(own.at("curves"), curve),
                     own.at("hole").get<bool>() ? Chain::Use::hole : Chain::Use::outline};
    };
    const auto face = [](const Json& text) {
        return known(parse_face_name(text.get<std::string>()), "a reference names no face");
    };
    const auto* anchor = std::ranges::find(anchor_names, json.at("anchor").get<std::string>());
    expect_that(anchor != anchor_names.end(), "a sketch's anchor is unknown");
    SectionSketch section{{decode_each(json.at("loops"), loop),
                           {},
                           decode_each(json.at("constraints"), decode_constraint),
                           static_cast<Sketch::Anchor>(anchor - anchor_names.begin())},
                          decode_pair(json.at("origin"))};
    for (const Json& reference : json.at("references")) {
        const CurveId id{decode_whole(reference.at("id"))};
        section.sketch.fixed.push_back({id, decode_curve(reference.at("at_rest")), decode_curve(reference.at("now"))});
        section.references.push_back({id, decode_each(reference.at("faces"), face)});
        expect_that(!section.references.back().faces.empty(), "a reference names no face");
    }
    const Result<> sound = check(section.sketch);
    expect_that(sound.has_value(), sound ? "" : sound.error().cause);
    return section;
}

} // namespace

Json encode(const Intent& intent) {
    return {{"sketches", encode_each(intent.sections, encode_section)},
            {"end_roles", Json::array({intent.start_role, intent.end_role})},
            {"last_numbers", {intent.last_curve, intent.last_fixed, intent.last_relation, intent.last_dimension}},
            {"loosely_attached", intent.loosely_attached},
            {"stands_on_its_end", intent.stands_on_its_end}};
}

Intent decode_intent(const Json& json, const Shape& shape) {
    const Json& numbers = json.at("last_numbers");
    Intent intent{decode_each(json.at("sketches"), decode_section),
                  json.at("end_roles").at(0).get<std::string>(),
                  json.at("end_roles").at(1).get<std::string>(),
                  decode_whole(numbers.at(0)),
                  decode_whole(numbers.at(1)),
                  decode_whole(numbers.at(2)),
                  decode_whole(numbers.at(3)),
                  json.at("loosely_attached").get<bool>(),
                  json.at("stands_on_its_end").get<bool>()};
    const auto governs = [](const SectionSketch& own, const CrossSection& section) {
        return are_made_alike(regions_of(own.sketch.chains), section.regions);
    };
    expect_that(!intent.sections.empty() && std::ranges::equal(intent.sections, sections_of(shape), governs),
                "a sketch is not that of its shape");
    return intent;
}

} // namespace trihedra
