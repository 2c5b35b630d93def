#pragma once

#include "part/built_part.hpp"

#include <cstring>
#include <stdexcept>

// Values as bytes, between two processes of the same build. A type takes part by a function
// `lay_out(walk, value)` in its own namespace, which calls `walk` with its members.
namespace trihedra {

template <typename Value>
concept Flat =
    std::is_arithmetic_v<Value> || std::is_enum_v<Value> || std::is_same_v<Value, Vec2> || std::is_same_v<Value, Vec3>;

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
    template <typename Value>
    void walk(Value& value) {
        if constexpr (Flat<Value>) {
            stream_.copy(&value, sizeof value);
        } else if constexpr (requires { value.shrink_to_fit(); }) {
            std::size_t count = value.size();
            walk(count);
            stream_.expect(count);
            if (value.size() != count) {
                value.resize(count);
            }
            if constexpr (Flat<typename Value::value_type> || std::is_same_v<Value, decltype(Triangles::corners)>) {
                stream_.copy(value.data(), count * sizeof(typename Value::value_type));
            } else {
                for (auto& item : value) {
                    walk(item);
                }
            }
        } else {
            lay_out(*this, value);
        }
    }

    template <typename Value, std::size_t count>
    void walk(std::array<Value, count>& values) {
        for (Value& value : values) {
            walk(value);
        }
    }

    template <typename Value>
    void walk(std::optional<Value>& value) {
        bool present = value.has_value();
        walk(present);
        if (present) {
            walk(value ? *value : value.emplace());
        }
    }

    void walk(Bounds& bounds) { (*this)(bounds.min(), bounds.max()); }
    void walk(Failure& failure) { (*this)(failure.subject, failure.cause, failure.remedy); }
    void walk(FaceName& name) { (*this)(name.feature.number, name.role); }
    void walk(Triangles& mesh) { (*this)(mesh.points, mesh.normals, mesh.corners); }

    Stream& stream_;
};

struct ByteWriter {
    void copy(const void* value, std::size_t size) { bytes.append(static_cast<const char*>(value), size); }
    void expect(std::size_t /*size*/) const {}

    std::string bytes;
};

struct ByteReader {
    void copy(void* value, std::size_t size) {
        expect(size);
        bytes.copy(static_cast<char*>(value), size);
        bytes.remove_prefix(size);
    }

    void expect(std::size_t size) const {
        if (size > bytes.size()) {
            throw std::length_error("the message is cut short");
        }
    }

    std::string_view bytes;
};

template <typename Value>
std::string to_bytes(const Value& value) {
    ByteWriter writer;
    // The layout takes its members by reference for the reader's sake; this way it only reads them.
    Layout<ByteWriter>{writer}(const_cast<Value&>(value));
    return std::move(writer.bytes);
}

/// Throws a std::exception on bytes that to_bytes did not write.
template <typename Value>
Value from_bytes(std::string_view bytes) {
    Value value{};
    ByteReader reader{bytes};
    Layout<ByteReader>{reader}(value);
    return value;
}

} // namespace trihedra
