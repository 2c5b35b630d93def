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
    virtual void bytes(const char* key, std::shared_ptr<const std::string>& value) = 0;
};

} // namespace trihedra
