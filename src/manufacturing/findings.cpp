#include "manufacturing/findings.hpp"

#include "modeling/process/layout.hpp"
#include "modeling/process/packing.hpp"

namespace trihedra::manufacturing {

void lay_out(auto& walk, Measure& v) {
    walk(v.name, v.value);
}

void lay_out(auto& walk, Approach& v) {
    walk(v.direction, v.starts_from, v.opens_to);
}

void lay_out(auto& walk, MachiningFeature& v) {
    walk(v.type, v.section, v.faces, v.dimensions, v.position, v.centre, v.approaches, v.turned, v.after, v.thread);
}

void lay_out(auto& walk, StockFace& v) {
    walk(v.name, v.normal, v.area, v.faces);
}

void lay_out(auto& walk, Stock& v) {
    walk(v.origin, v.axes, v.size, v.diameter, v.faces);
}

void lay_out(auto& walk, Specification& v) {
    walk(v.target, v.kind, v.value, v.text, v.faces, v.problem);
}

void lay_out(auto& walk, Flag& v) {
    walk(v.feature, v.faces, v.at);
}

void lay_out(auto& walk, ProfileEdge& v) {
    walk(v.points, v.radius, v.centre);
}

void lay_out(auto& walk, TurnedFeature& v) {
    walk(v.type, v.edge, v.corners, v.dimensions);
}

void lay_out(auto& walk, Bore& v) {
    walk(v.opens, v.edges, v.code, v.dimensions);
}

void lay_out(auto& walk, Turning& v) {
    walk(v.origin, v.axis, v.profile, v.code, v.length, v.diameter, v.features, v.bores, v.volume, v.other_faces);
}

void lay_out(auto& walk, MouldingRules& v) {
    walk(v.pull, v.least_draft);
}

void lay_out(auto& walk, MouldingFault& v) {
    walk(v.kind, v.faces, v.at, v.dimensions, v.advice);
}

void lay_out(auto& walk, Moulding& v) {
    walk(v.rules, v.wall_thickness, v.faults);
}

void lay_out(auto& walk, Lump& v) {
    walk(v.volume, v.centre, v.triangles, v.edges, v.features);
}

void lay_out(auto& walk, RemovalVolume& v) {
    walk(v.lump, v.kind, v.setup, v.depth, v.islands, v.floor_radius);
}

void lay_out(auto& walk, Leftover& v) {
    walk(v.lump, v.unreachable, v.faces);
}

void lay_out(auto& walk, Update& v) {
    walk(v.feature, v.mapping, v.rules);
}

void lay_out(auto& walk, Validity& v) {
    walk(v.complete, v.non_intrusive, v.present, v.accessible, v.missed);
}

void lay_out(auto& walk, Machining& v) {
    walk(v.stock, v.to_remove, v.setups, v.volumes, v.left, v.updates, v.out_of_time, v.validity, v.step);
}

void lay_out(auto& walk, Note& v) {
    walk(v.key, v.text);
}

void lay_out(auto& walk, Options& v) {
    walk(v.turning, v.moulding, v.machining, v.step, v.rules, v.axis, v.time_limit, v.background);
}

void lay_out(auto& walk, Request& v) {
    walk(v.notes, v.options);
}

void lay_out(auto& walk, Findings& v) {
    std::string part = v.part.faces.empty() ? "" : pack_part(v.part);
    walk(part, v.entities, v.failure, v.recognition.stock, v.recognition.features, v.specifications, v.flags, v.turning,
         v.not_turned, v.swept_step, v.moulding, v.machining, v.finished);
    if (v.part.faces.empty() && !part.empty()) {
        v.part = unpack_part(part);
    }
}

std::string pack_request(const Request& request) {
    return to_bytes(Request{{}, request.notes, request.options});
}

void unpack_request(std::string_view bytes, Request& request) {
    auto read = from_bytes<Request>(bytes);
    request.notes = std::move(read.notes);
    request.options = read.options;
}

std::string pack_findings(const Findings& findings) {
    return to_bytes(findings);
}

Findings unpack_findings(std::string_view bytes) {
    return from_bytes<Findings>(bytes);
}

} // namespace trihedra::manufacturing
