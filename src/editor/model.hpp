#pragma once

#include "document/document.hpp"
#include "exchange/translator.hpp"
#include "modeling/kernel.hpp"

#include <atomic>
#include <filesystem>

namespace trihedra {

/// Of a failure that the user asked for.
inline constexpr const char* cancelled_cause = "cancelled";

/// A document, and the kernel that keeps its solid up to date.
class Model {
public:
    Model(std::function<void()> on_built, const KernelProcess& process)
        : kernel_(step_translator, std::move(on_built), process) {}

    Document document;

    void replace_document(Document other);

    /// Starts a rebuild if the document has changed.
    void refresh();

    /// Has the kernel build the document with one more feature, unseen, so that inserting it takes no time.
    void anticipate(const Feature& feature);

    /// The part of the document as it is now, waiting for the kernel if need be.
    std::shared_ptr<const BuiltPart> part();

    /// The last part that was finished, at once.
    std::shared_ptr<const BuiltPart> last_good_part() const { return kernel_.latest(); }
    bool rebuilding() const { return kernel_.busy(); }

    /// The document's features and notes. A pointer changes only when the document has.
    std::shared_ptr<const std::vector<Feature>> features() const;
    std::shared_ptr<const Notes> notes() const;

    /// The features with their sketches as the kernel last solved them against the part. It does not wait.
    std::shared_ptr<const std::vector<Feature>> solved_features() const;
    /// The design with those features, from which edits start. It waits for the kernel.
    Design solved_design();
    Result<std::shared_ptr<const BuiltPart>> part_before(FeatureId id);

    // Any thread may call these two.
    double progress() const { return kernel_.progress(); }
    /// Makes the change, import or export that is waiting for the kernel fail. False if there is none.
    bool cancel();

    /// Performs all the commands, or none if a feature that they change could be built before and then cannot. Later
    /// features that they break are only marked.
    Result<> change(const std::string& author, const std::vector<Command>& commands);

    /// Writes the solid by extension; see is_solid_file.
    Result<> export_solid(const std::filesystem::path& path, StepSchema schema);

    /// Adds the solids of a STEP file as a feature.
    Result<> import_step(const std::filesystem::path& path, const std::string& author);

private:
    enum class Trial { none, running, cancelled };

    /// What has been worked out from a log of this length.
    struct Derived {
        std::size_t log_length = 0;
        std::shared_ptr<const std::vector<Feature>> features;
        std::shared_ptr<const Notes> notes;
    };

    struct Solved {
        std::shared_ptr<const std::vector<Feature>> stored, features;
        std::shared_ptr<const BuiltPart> part;
    };

    const Derived& derived() const;
    Result<std::shared_ptr<const BuiltPart>> try_out(std::vector<Feature> features);
    Result<std::string> step_text(const std::string& name, StepSchema schema);
    Result<> wait_until(const std::function<bool(std::chrono::milliseconds)>& finishes_within);

    Kernel kernel_;
    std::atomic<Trial> trial_ = Trial::none;
    mutable std::optional<Derived> derived_;
    mutable Solved solved_;
    std::shared_ptr<const std::vector<Feature>> submitted_ = features(); ///< null after the kernel has tried others
};

inline constexpr std::uintmax_t max_step_bytes = 512 << 20;

bool is_step_file(const std::filesystem::path& path);

/// .step, .stp, .stl, .3mf or .glb.
bool is_solid_file(const std::filesystem::path& path);

} // namespace trihedra
