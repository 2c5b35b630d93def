#pragma once

#include "exchange/translator.hpp"
#include "modeling/kernel.hpp"

#include <atomic>

namespace trihedra::review {

/// Builds the part as it was with only its first features, in a kernel of its own, so that editing never waits for it.
class History {
public:
    explicit History(KernelProcess process) : process_(std::move(process)) {}

    /// Waits for the kernel. Null once it has been abandoned.
    std::shared_ptr<const BuiltPart> part_of(std::vector<Feature> features, std::size_t step);

    /// From any thread, for good.
    void abandon() { abandoned_ = true; }

private:
    KernelProcess process_;
    std::optional<Kernel> kernel_; ///< started when it is first needed
    std::atomic<bool> abandoned_ = false;
};

} // namespace trihedra::review
