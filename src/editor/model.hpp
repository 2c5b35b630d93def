#pragma once

#include "document/document.hpp"
#include "exchange/step_files.hpp"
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
    double mesh_tolerance = default_mesh_tolerance; ///< mm, of exported meshes
    /// Bytes that the log may grow to. The rest of a file is for the database's pages and the ink in hand.
    std::uintmax_t log_limit = max_document_bytes / 8 * 7;

    void replace_document(Document other);

    /// Starts a rebuild if the document has changed.
    void refresh();

    /// Has the kernel build the document with one more feature, unseen, so that inserting it takes no time.
    void anticipate(const Feature& feature);

    /// The part of the document as it is now, waiting for the kernel if need be.
    std::shared_ptr<const BuiltPart> part();

    /// The part that other features would make, waiting for the kernel. The document's is built again afterwards.
    std::shared_ptr<const BuiltPart> part_of(std::vector<Feature> features);
    /// The last part that was finished, at once.
    std::shared_ptr<const BuiltPart> last_good_part() const { return kernel_.latest(); }
    bool rebuilding() const { return kernel_.busy(); }

    /// The document's features and notes. A pointer changes only when the document has.
    std::shared_ptr<const std::vector<Feature>> features() const;
    std::shared_ptr<const Notes> notes() const;
    /// Sentences about the expressions that cannot be worked out, or that would be refused if they were typed now.
    const std::vector<std::string>& expression_warnings() const { return derived().warnings; }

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

    /// Fails if the document could not be opened again with these commands in it.
    Result<> check_room(std::span<const Command> commands = {}) const;

    /// Writes the solid by extension; see is_solid_file. Returns sentences about what it wrote otherwise than asked.
    Result<std::vector<std::string>> export_solid(const std::filesystem::path& path, StepSchema schema);

    /// Adds the solids of a STEP file as a feature.
    Result<> import_step(const std::filesystem::path& path, const std::string& author);

private:
    enum class Trial { none, running, cancelled };

    /// What has been worked out from a log of this length.
    struct Derived {
        std::size_t log_length = 0;
        std::shared_ptr<const std::vector<Feature>> features;
        std::shared_ptr<const Notes> notes;
        std::vector<std::string> warnings;
    };

    struct Solved {
        std::shared_ptr<const std::vector<Feature>> stored, features;
        std::shared_ptr<const BuiltPart> part;
    };

    const Derived& derived() const;
    Result<std::shared_ptr<const BuiltPart>> try_out(std::vector<Feature> features);
    template <typename Value>
    Result<Value> await(std::future<Result<Value>> answer);
    Result<> wait_until(const std::function<bool(std::chrono::milliseconds)>& finishes_within);

    Kernel kernel_;
    std::atomic<Trial> trial_ = Trial::none;
    mutable std::optional<Derived> derived_;
    mutable Solved solved_;
    std::shared_ptr<const std::vector<Feature>> submitted_ = features(); ///< null after the kernel has tried others
};

/// .step or .stp, as Trihedra writes it; is_step_source tells all that it reads.
bool is_step_file(const std::filesystem::path& path);

/// .step, .stp, .stl, .3mf or .glb.
bool is_solid_file(const std::filesystem::path& path);

} // namespace trihedra
