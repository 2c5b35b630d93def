#include "modeling/packing.hpp"

#include "part/feature_json.hpp"

#include <nlohmann/json.hpp>

#include <cstring>

namespace trihedra {
namespace {

template <typename Value>
concept Flat = std::is_arithmetic_v<Value> || std::is_enum_v<Value> || std::is_same_v<Value, Vec3>;

/// One description of the layout serves both ways: `Stream` copies bytes out of the values or into them.
template <typename Stream>
class Layout {
public:
    explicit Layout(Stream& stream) : stream_(stream) {}

    template <typename... Values>
    void operator()(Values&... values) {
        (walk(values), ...);
    }

private:
    void walk(Flat auto& value) { stream_.copy(&value, sizeof value); }

    template <typename Value, std::size_t count>
    void walk(std::array<Value, count>& values) {
        for (Value& value : values) {
            walk(value);
        }
    }

    template <typename List>
        requires requires(List list) { list.shrink_to_fit(); }
    void walk(List& values) {
        std::size_t count = values.size();
        walk(count);
        stream_.expect(count);
        values.resize(count);
        for (auto& value : values) {
            walk(value);
        }
    }

    void walk(Bounds& bounds) { (*this)(bounds.min(), bounds.max()); }

    void walk(std::optional<Failure>& failure) {
        bool present = failure.has_value();
        walk(present);
        if (present) {
            failure = failure.value_or(Failure());
            (*this)(failure->subject, failure->cause, failure->remedy);
        }
    }

    void walk(BuiltFeature& feature) {
        (*this)(feature.id.number, feature.bounds, feature.through_length, feature.failure, feature.origin,
                feature.carried);
    }

    void walk(Face& face) {
        (*this)(face.name.feature.number, face.name.role, face.surface, face.origin, face.direction, face.radius,
                face.triangles.points, face.triangles.normals, face.triangles.corners, face.bounds);
    }

    void walk(Edge& edge) {
        (*this)(edge.kind, edge.faces, edge.points, edge.inward, edge.centre, edge.radius, edge.convex);
    }

    void walk(BuiltPart& part) {
        (*this)(part.features, part.faces, part.edges, part.solids, part.valid, part.volume, part.bounds);
    }

    Stream& stream_;
};

struct Writer {
    void copy(const void* value, std::size_t size) { bytes.append(static_cast<const char*>(value), size); }
    void expect(std::size_t /*size*/) const {}

    std::string bytes;
};

struct Reader {
    void copy(void* value, std::size_t size) {
        expect(size);
        std::memcpy(value, bytes.data(), size);
        bytes.remove_prefix(size);
    }

    void expect(std::size_t size) const {
        if (size > bytes.size()) {
            throw std::length_error("the message is cut short");
        }
    }

    std::string_view bytes;
};

} // namespace

std::string pack_features(std::span<const Feature> features, std::span<const Feature> last) {
    const auto first_change = std::ranges::mismatch(features, last).in1;
    nlohmann::json json = nlohmann::json::array({first_change - features.begin()});
    std::transform(first_change, features.end(), std::back_inserter(json),
                   [](const Feature& feature) { return encode(feature); });
    std::string bytes;
    nlohmann::json::to_cbor(json, bytes);
    return bytes;
}

void unpack_features(std::string_view bytes, std::vector<Feature>& last) {
    const nlohmann::json json = nlohmann::json::from_cbor(bytes);
    last.resize(json.at(0).get<std::size_t>());
    std::transform(json.begin() + 1, json.end(), std::back_inserter(last), decode_feature);
}

std::string pack_part(const BuiltPart& part) {
    BuiltPart copy = part;
    Writer writer;
    Layout<Writer>{writer}(copy);
    return std::move(writer.bytes);
}

BuiltPart unpack_part(std::string_view bytes) {
    BuiltPart part;
    Reader reader{bytes};
    Layout<Reader>{reader}(part);
    return part;
}

} // namespace trihedra
