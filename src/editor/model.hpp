#pragma once

#include "document/document.hpp"
#include "modeling/kernel.hpp"

namespace trihedra {

/// A document, and the kernel that keeps its solid up to date.
class Model {
public:
    explicit Model(std::function<void()> on_built = {}) : kernel_(std::move(on_built)) {}

    Document document;

    /// Starts a rebuild if the document has changed.
    void refresh();

    /// The part of the document as it is now, waiting for the kernel if need be.
    std::shared_ptr<const BuiltPart> part();

    /// The last part that was finished, at once.
    std::shared_ptr<const BuiltPart> last_good_part() const { return kernel_.latest(); }
    bool rebuilding() const { return kernel_.busy(); }

    /// Writes the solid by extension: .step, .stp or .stl.
    Result<> export_solid(const std::filesystem::path& path);

    /// Adds the solids of a STEP file as a feature.
    Result<> import_step(const std::filesystem::path& path, const std::string& author);

private:
    Kernel kernel_;
    std::size_t submitted_revision_ = 0;
};

bool is_step_file(const std::filesystem::path& path);
bool is_solid_file(const std::filesystem::path& path);

} // namespace trihedra
