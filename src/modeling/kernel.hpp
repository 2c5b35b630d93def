#pragma once

#include "modeling/process/kernel_process.hpp"
#include "modeling/solid_mesh.hpp"
#include "modeling/step_translator.hpp"
#include "part/built_part.hpp"
#include "part/feature.hpp"

#include <functional>
#include <future>
#include <memory>

namespace trihedra {

/// The solid modeller, on a thread or in a process of its own. Only plain values go in and come out.
class Kernel {
public:
    /// `on_built` is called on the kernel's thread whenever `latest` has changed.
    explicit Kernel(const StepTranslator& step, std::function<void()> on_built = {}, const KernelProcess& process = {});
    ~Kernel();
    Kernel(const Kernel&) = delete;
    Kernel& operator=(const Kernel&) = delete;

    /// Starts building from the first feature that differs from those built before, and cancels any older request.
    void submit(std::vector<Feature> features);

    /// Builds features that may be submitted next, when there is nothing else to do. Nothing shows until they are.
    void anticipate(std::vector<Feature> features);

    /// The last part that was finished; never null.
    std::shared_ptr<const BuiltPart> latest() const;

    /// Whether `latest` is older than the last request.
    bool busy() const;

    /// Blocks until the last request is built. Not for a frame thread.
    std::shared_ptr<const BuiltPart> wait() const;

    /// As `wait`, but null if that takes longer.
    std::shared_ptr<const BuiltPart> wait_for(std::chrono::milliseconds patience) const;

    /// While it is busy, roughly how far through the features it is, from 0 to 1.
    double progress() const;

    /// The part of the last request as the text of a STEP file in mm.
    std::future<Result<std::string>> to_step(std::string product_name, StepSchema schema = StepSchema::ap214);
    /// The same as a mesh for each solid; see Builder::to_meshes.
    std::future<Result<std::vector<SolidMesh>>> to_meshes(double deflection);

private:
    class Worker;
    std::unique_ptr<Worker> worker_;
};

} // namespace trihedra
