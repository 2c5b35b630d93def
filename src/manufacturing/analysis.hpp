#pragma once

#include "manufacturing/findings.hpp"

#include <atomic>
#include <functional>
#include <memory>

namespace trihedra::manufacturing {

/// Works out findings on the calling thread. It remembers the part and its removal volumes after each feature, so the
/// next request starts from the first feature that differs.
class Analysis {
public:
    Analysis();
    ~Analysis();
    Analysis(const Analysis&) = delete;
    Analysis& operator=(const Analysis&) = delete;

    /// `report` is called as each stage ends: the quick findings, the removal volumes, their check. Unless the work is
    /// cancelled, the last findings are marked as finished.
    void run(const Request& request, const std::atomic<bool>& cancelled,
             const std::function<void(const Findings&)>& report);

    /// The finished findings.
    Findings run(const Request& request);

private:
    class Work;
    std::unique_ptr<Work> work_;
};

} // namespace trihedra::manufacturing
