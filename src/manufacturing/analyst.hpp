#pragma once

#include "manufacturing/findings.hpp"
#include "modeling/process/kernel_process.hpp"

#include <functional>
#include <memory>

namespace trihedra::manufacturing {

/// Works out findings in the background, in a child process that it starts again after a crash or a hang. No call but
/// `wait` waits for it.
class Analyst {
public:
    /// `on_findings` is called on the analyst's thread whenever `latest` has changed. The process's command calls
    /// serve_analyst, and is not started before the first request; with none, the work is done on that thread.
    explicit Analyst(std::function<void()> on_findings = {}, KernelProcess process = {});
    ~Analyst();
    Analyst(const Analyst&) = delete;
    Analyst& operator=(const Analyst&) = delete;

    /// Cancels any older request.
    void submit(Request request);

    /// Never null. They may be of an older request, or not yet finished.
    std::shared_ptr<const Findings> latest() const;

    /// Whether there is more to come for the last request.
    bool busy() const;

    /// The finished findings of the last request. Not for a frame thread.
    std::shared_ptr<const Findings> wait() const;

private:
    class Worker;
    std::unique_ptr<Worker> worker_;
};

/// The whole life of the analyst's child process: it works on what it is sent until its parent goes.
[[noreturn]] void serve_analyst();

} // namespace trihedra::manufacturing
