#pragma once

#include <memory>

namespace trihedra {

/// An optional value that is never changed, so that copies can share it. Only making and comparing need its type whole.
template <typename Value>
class Shared {
public:
    Shared() = default;
    static Shared of(Value value) { return Shared(std::make_shared<const Value>(std::move(value))); }

    explicit operator bool() const { return value_ != nullptr; }
    const Value& operator*() const { return *value_; }
    const Value* operator->() const { return value_.get(); }
    bool operator==(const Shared& other) const {
        return value_ == other.value_ || (value_ && other.value_ && *value_ == *other.value_);
    }

private:
    explicit Shared(std::shared_ptr<const Value> value) : value_(std::move(value)) {}

    std::shared_ptr<const Value> value_;
};

} // namespace trihedra
