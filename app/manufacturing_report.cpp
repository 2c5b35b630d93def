#include "app/manufacturing.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

using namespace manufacturing;

template <typename Items, typename Convert>
Json list(const Items& items, Convert convert) {
    Json result = Json::array();
    for (const auto& item : items) {
        result.push_back(convert(item));
    }
    return result;
}

Json point_report(const Vec3& v) {
    return list(v, tidy_number);
}

Json flat_point(const Vec2& v) {
    return list(v, tidy_number);
}

Json ids(const std::vector<int>& numbers) {
    return list(numbers, [](int number) { return FeatureId{number}.text(); });
}

Json measures(const std::vector<Measure>& all) {
    Json result = Json::object();
    for (const Measure& measure : all) {
        result[measure.name] = tidy_number(measure.value);
    }
    return result;
}

/// Entity numbers for a STEP file, and otherwise names. The pieces of a split face go by one.
Json faces(const Findings& findings, const Faces& all) {
    Json result = Json::array();
    for (const std::size_t face : all) {
        const Json id =
            findings.entities.empty() ? Json(findings.part.faces[face].name.text()) : Json(findings.entities[face]);
        if (std::find(result.begin(), result.end(), id) == result.end()) {
            result.push_back(id);
        }
    }
    return result;
}

Json block(const Stock& stock) {
    return {{"size", point_report(stock.size)},
            {"origin", point_report(stock.origin)},
            {"axes", list(stock.axes, point_report)}};
}

Json stock_report(const Findings& findings) {
    const Stock& stock = findings.recognition.stock;
    Json report = block(stock);
    report["shape"] = stock.diameter > 0 ? "bar" : "block";
    report["faces"] = list(stock.faces, [&](const StockFace& side) {
        Json condition = Json::object();
        for (const std::string& target : {std::string("stock"), "stock." + side.name}) {
            for (const Specification& one : findings.specifications) {
                if (one.target == target) {
                    condition[one.kind] = one.value ? Json(*one.value) : Json(one.text);
                }
            }
        }
        return Json{{"name", side.name},
                    {"normal", point_report(side.normal)},
                    {"area", tidy_number(side.area)},
                    {"faces", faces(findings, side.faces)},
                    {"condition", condition}};
    });
    return report;
}

Json feature_report(const Findings& findings, const MachiningFeature& feature) {
    Faces starts;
    Faces ends;
    const Json approaches = list(feature.approaches, [&](const Approach& approach) {
        starts.insert(starts.end(), approach.starts_from.begin(), approach.starts_from.end());
        ends.insert(ends.end(), approach.opens_to.begin(), approach.opens_to.end());
        return Json{{"direction", point_report(approach.direction)},
                    {"starts_from", faces(findings, approach.starts_from)},
                    {"opens_to", faces(findings, approach.opens_to)}};
    });
    return {{"type", type_name(feature.type)},
            {"section", feature.section},
            {"thread", feature.thread},
            {"faces", faces(findings, feature.faces)},
            {"dimensions", measures(feature.dimensions)},
            {"position", point_report(feature.position)},
            {"directions",
             list(feature.approaches, [](const Approach& approach) { return point_report(approach.direction); })},
            {"starts_from", faces(findings, starts)},
            {"opens_to", faces(findings, ends)},
            {"approaches", approaches},
            {"after", feature.after}};
}

Json flags_report(const Findings& findings) {
    return list(findings.flags, [&](const Flag& flag) {
        return Json{{"feature", FeatureId{flag.feature}.text()},
                    {"faces", faces(findings, flag.faces)},
                    {"position", point_report(flag.at)}};
    });
}

Json features_report(const Findings& findings) {
    return {{"stock", stock_report(findings)},
            {"features", list(findings.recognition.features,
                              [&](const MachiningFeature& f) { return feature_report(findings, f); })},
            {"cannot_be_made", flags_report(findings)},
            {"specifications", list(findings.specifications, [&](const Specification& one) {
                 return Json{{"target", one.target},
                             {"kind", one.kind},
                             {"value", one.value ? Json(*one.value) : Json()},
                             {"text", one.text},
                             {"faces", faces(findings, one.faces)},
                             {"problem", one.problem}};
             })}};
}

Json machining_report(const Findings& findings) {
    const Machining& machining = *findings.machining;
    const Validity validity = machining.validity.value_or(Validity());
    const auto verdict = [](const std::optional<bool>& holds) { return holds ? Json(*holds) : Json(); };
    return {{"stock", block(machining.stock)},
            {"to_remove", tidy_number(machining.to_remove)},
            {"setups", list(machining.setups,
                            [](const Vec3& direction) {
                                return Json{{"direction", point_report(direction)}};
                            })},
            {"volumes", list(machining.volumes,
                             [&](const RemovalVolume& volume) {
                                 return Json{{"class", class_name(volume.kind)},
                                             {"mrsev", mrsev_name(volume.kind)},
                                             {"setup", volume.setup},
                                             {"direction", point_report(machining.setups[volume.setup])},
                                             {"volume", tidy_number(volume.lump.volume)},
                                             {"depth", tidy_number(volume.depth)},
                                             {"islands", volume.islands},
                                             {"floor_radius", tidy_number(volume.floor_radius)},
                                             {"features", ids(volume.lump.features)}};
                             })},
            {"left", list(machining.left,
                          [&](const Leftover& left) {
                              return Json{{"volume", tidy_number(left.lump.volume)},
                                          {"unreachable", left.unreachable},
                                          {"position", point_report(left.lump.centre)},
                                          {"faces", faces(findings, left.faces)},
                                          {"features", ids(left.lump.features)}};
                          })},
            {"valid", validity.holds()},
            {"checks",
             {{"completeness", verdict(validity.complete)},
              {"non_intrusion", verdict(validity.non_intrusive)},
              {"presence", verdict(validity.present)},
              {"accessibility", verdict(validity.accessible)},
              {"missed", tidy_number(validity.missed)}}},
            {"out_of_time", machining.out_of_time},
            {"cannot_be_made", flags_report(findings)},
            {"updates", list(machining.updates, [](const Update& update) {
                 return Json{{"feature", FeatureId{update.feature}.text()},
                             {"mapping", update.mapping},
                             {"rules", update.rules}};
             })}};
}

Json edge_report(const manufacturing::ProfileEdge& edge) {
    Json report{{"kind", edge.kind()},
                {"letter", std::string{edge.letter()}},
                {"from", flat_point(edge.points.front())},
                {"to", flat_point(edge.points.back())}};
    if (edge.radius > 0) {
        report["radius"] = tidy_number(edge.radius);
        report["centre"] = flat_point(edge.centre);
    }
    return report;
}

Json turning_report(const Findings& findings) {
    const Turning& turning = *findings.turning;
    std::vector<manufacturing::ProfileEdge> arcs = turning.profile;
    std::erase_if(arcs, [](const manufacturing::ProfileEdge& edge) { return edge.is_line(); });
    return {{"code", turning.code},
            {"blank", {{"length", tidy_number(turning.length)}, {"diameter", tidy_number(turning.diameter)}}},
            {"features", list(turning.features,
                              [](const TurnedFeature& feature) {
                                  return Json{{"type", feature.type},
                                              {"dimensions", measures(feature.dimensions)},
                                              {"edge", feature.edge},
                                              {"corners", list(feature.corners, flat_point)}};
                              })},
            {"arcs", list(arcs, edge_report)},
            {"bores", list(turning.bores,
                           [](const Bore& bore) {
                               return Json{{"opens", bore.opens},
                                           {"code", bore.code},
                                           {"dimensions", measures(bore.dimensions)},
                                           {"edges", list(bore.edges, edge_report)}};
                           })},
            {"edges", list(turning.profile, edge_report)},
            {"axis", {{"origin", point_report(turning.origin)}, {"direction", point_report(turning.axis)}}},
            {"solid", {{"volume", tidy_number(turning.volume)}}},
            {"other_faces", faces(findings, turning.other_faces)}};
}

Json moulding_report(const Findings& findings) {
    const Moulding& moulding = *findings.moulding;
    return {{"pull", point_report(moulding.rules.pull)},
            {"least_draft", moulding.rules.least_draft},
            {"wall_thickness", tidy_number(moulding.wall_thickness)},
            {"faults", list(moulding.faults, [&](const MouldingFault& fault) {
                 return Json{{"type", fault_name(fault.kind)},
                             {"faces", faces(findings, fault.faces)},
                             {"position", point_report(fault.at)},
                             {"dimensions", measures(fault.dimensions)},
                             {"advice", fault.advice}};
             })}};
}

} // namespace

Json making_report(Topic topic, const Findings& findings) {
    return topic == Topic::machining  ? machining_report(findings)
           : topic == Topic::turning  ? turning_report(findings)
           : topic == Topic::moulding ? moulding_report(findings)
                                      : features_report(findings);
}

} // namespace trihedra
