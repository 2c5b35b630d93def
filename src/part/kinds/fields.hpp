#pragma once

#include "part/shape.hpp"

namespace trihedra {

/// The stored form of a shape. A kind names each of its values once, and that serves both writing and reading.
/// Documents keep these keys, so one that is written must be read for good.
class Fields {
public:
    Fields() = default;
    virtual ~Fields() = default;
    Fields(const Fields&) = delete;
    Fields& operator=(const Fields&) = delete;

    /// Not negative.
    virtual void size(const char* key, double& value) = 0;
    virtual void number(const char* key, double& value) = 0;
    virtual void flag(const char* key, bool& value) = 0;
    /// One of the numbers below `count`. The key is left out for `usual`.
    virtual void choice(const char* key, int& value, int count, int usual) = 0;
    virtual void path(const char* key, Path& value) = 0;
    virtual void profile(const char* key, Profile& value) = 0;
    /// The first under `key`, and any others under `others_key`.
    virtual void regions(const char* key, const char* others_key, Regions& value) = 0;
    virtual void edge(const char* key, EdgeName& value) = 0;
    virtual void text(const char* key, std::string& value) = 0;
    virtual void direction(const char* key, Vec3& value) = 0;
    // Each of these lists has at least one entry.
    virtual void points(const char* key, std::vector<Vec2>& value) = 0;
    virtual void faces(const char* key, std::vector<FaceName>& value) = 0;
    virtual void features(const char* key, std::vector<FeatureId>& value) = 0;
    virtual void blend_edges(const char* key, std::vector<BlendEdge>& value) = 0;
    /// For a key that may be left out: whether to go on to it. `has_value` is for writing.
    virtual bool has(const char* key, bool has_value) = 0;
    virtual void bytes(const char* key, std::shared_ptr<const std::string>& value) = 0;

    void face(const char* key, FaceName& value) {
        std::vector<FaceName> one{value};
        faces(key, one);
        value = one.front();
    }

    template <typename Enum>
    void one_of(const char* key, Enum& value, Enum last) {
        int index = static_cast<int>(value);
        choice(key, index, static_cast<int>(last) + 1, 0);
        value = static_cast<Enum>(index);
    }
};

} // namespace trihedra
