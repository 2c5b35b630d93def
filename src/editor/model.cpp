#include "editor/model.hpp"

#include "base/files.hpp"
#include "document/log_format.hpp"
#include "exchange/mesh/mesh_file.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

constexpr std::chrono::milliseconds cancelling_interval(20);

} // namespace

bool is_step_file(const std::filesystem::path& path) {
    const std::string extension = lower_case_extension(path);
    return extension == ".step" || extension == ".stp";
}

bool is_solid_file(const std::filesystem::path& path) {
    const std::string extension = lower_case_extension(path);
    return is_step_file(path) || extension == ".stl" || extension == ".3mf" || extension == ".glb";
}

void Model::replace_document(Document other) {
    document = std::move(other);
    submitted_.reset();
    derived_.reset();
    refresh();
}

std::shared_ptr<const std::vector<Feature>> Model::features() const {
    return derived().features;
}

std::shared_ptr<const Notes> Model::notes() const {
    return derived().notes;
}

std::shared_ptr<const std::vector<Feature>> Model::solved_features() const {
    const auto stored = features();
    const auto built = submitted_ == stored && !kernel_.busy() ? kernel_.latest() : nullptr;
    if (stored == solved_.stored && (!built || built == solved_.part)) {
        return solved_.features;
    }
    std::optional<std::vector<Feature>> solved;
    for (std::size_t i = 0; i < stored->size(); ++i) {
        const Feature* now = built && i < built->features.size() ? built->features[i].solved.get() : nullptr;
        // While the kernel works, a feature that has not been edited stays as it was last solved.
        if (!built && solved_.stored != solved_.features && i < solved_.stored->size() &&
            (*solved_.stored)[i] == (*stored)[i]) {
            now = &(*solved_.features)[i];
        }
        if (now) {
            (solved ? *solved : solved.emplace(*stored))[i] = *now;
        }
    }
    const bool unchanged = solved && solved_.features && *solved == *solved_.features;
    solved_ = {stored,
               unchanged ? solved_.features
               : solved  ? std::make_shared<const std::vector<Feature>>(std::move(*solved))
                         : stored,
               built};
    return solved_.features;
}

Design Model::solved_design() {
    Design design = document.design();
    const auto built = part();
    for (const BuiltFeature& feature : built->features) {
        if (feature.solved) {
            design.apply(ChangeFeature{*feature.solved, design.find(feature.id)->expressions});
        }
    }
    return design;
}

Result<std::shared_ptr<const BuiltPart>> Model::part_before(FeatureId id) {
    std::vector<Feature> earlier = *features();
    std::erase_if(earlier, [&](const Feature& feature) { return feature.id >= id; });
    auto before = try_out(std::move(earlier));
    refresh();
    return before;
}

const Model::Derived& Model::derived() const {
    if (!derived_ || derived_->log_length != document.log().size()) {
        const auto shared = []<typename Value>(Value value, const std::shared_ptr<const Value>& old) {
            return old && *old == value ? old : std::make_shared<const Value>(std::move(value));
        };
        const Derived old = derived_.value_or(Derived());
        derived_ = {document.log().size(), shared(document.features(), old.features),
                    shared(document.design().notes(), old.notes)};
        for (const auto& [id, record] : document.design().records()) {
            if (record.expressions.empty()) {
                continue;
            }
            if (const Result<Feature> resolved = document.design().resolve(record); !resolved) {
                derived_->warnings.push_back(
                    fmt::format("{} keeps its value, although {}.", resolved.error().subject, resolved.error().cause));
            }
        }
    }
    return *derived_;
}

bool Model::cancel() {
    Trial running = Trial::running;
    return trial_.compare_exchange_strong(running, Trial::cancelled);
}

void Model::refresh() {
    if (const auto now = features(); std::exchange(submitted_, now) != now) {
        kernel_.submit(*now);
    }
}

void Model::anticipate(const Feature& feature) {
    std::vector<Feature> with_it = *features();
    with_it.insert(std::ranges::upper_bound(with_it, feature.id, {}, &Feature::id), feature);
    kernel_.anticipate(std::move(with_it));
}

std::shared_ptr<const BuiltPart> Model::part() {
    refresh();
    return kernel_.wait();
}

std::shared_ptr<const BuiltPart> Model::part_of(std::vector<Feature> features) {
    submitted_.reset();
    kernel_.submit(std::move(features));
    std::shared_ptr<const BuiltPart> built = kernel_.wait();
    part();
    return built;
}

Result<> Model::check_room(std::span<const Command> commands) const {
    std::uintmax_t bytes = document.log().bytes();
    for (const Command& command : commands) {
        bytes += to_row(LogEntry{.command = command}).size();
    }
    if (bytes > log_limit) {
        return fail("", fmt::format("the document's history would grow beyond the limit of {} MiB", log_limit >> 20),
                    "export the part as STEP, and go on from that");
    }
    return {};
}

Result<> Model::change(const std::string& author, const std::vector<Command>& commands) {
    if (Result<> room = check_room(commands); !room) {
        return room;
    }
    const auto before = part();
    Design trial = document.design();
    for (const Command& command : commands) {
        trial.apply(command);
    }
    const std::vector<Feature> old_features = document.features();
    const std::vector<Feature> features = trial.features();
    const auto after = try_out(features);
    if (!after) {
        return fail(after.error());
    }
    for (std::size_t i = 0; i < features.size() && features.size() == old_features.size(); ++i) {
        const bool was_built = !before->features[i].failure && !old_features[i].suppressed;
        if (const auto& failure = (*after)->features[i].failure;
            failure && was_built && features[i] != old_features[i]) {
            refresh();
            return fail(*failure);
        }
    }
    document.perform(author, commands);
    return {};
}

Result<std::vector<std::string>> Model::export_solid(const std::filesystem::path& path, StepSchema schema) {
    if (!part()->valid) {
        return fail(path.string(), "there is no solid to write");
    }
    const std::string name = path.stem().string();
    const std::string extension = lower_case_extension(path);
    const MeshFormat format = extension == ".3mf"   ? MeshFormat::three_mf
                              : extension == ".glb" ? MeshFormat::glb
                                                    : MeshFormat::stl;
    Result<MeshFile> file =
        is_step_file(path)
            ? await(kernel_.to_step(name, schema)).map([](std::string text) { return MeshFile{std::move(text)}; })
            : to_mesh_file(format, name, mesh_tolerance,
                           [&](double deflection) { return await(kernel_.to_meshes(deflection)); });
    if (!file) {
        return fail(path.string(), file.error().cause, file.error().remedy);
    }
    for (std::string& warning : file->warnings) {
        warning = fmt::format("{}: {}.", path.filename().string(), warning);
    }
    return write_file(path, file->bytes).map([&] { return std::move(file->warnings); });
}

Result<> Model::import_step(const std::filesystem::path& path, const std::string& author) {
    std::vector<Feature> features = document.features();
    if (features.size() >= max_features) {
        return fail(path.string(), fmt::format("the part has reached the limit of {} features", max_features));
    }
    Result<std::string> bytes = gather_step(path);
    if (!bytes) {
        return fail(bytes.error());
    }
    features.push_back({document.next_id(), "import", Import{std::make_shared<const std::string>(std::move(*bytes))}});
    const Command insertion = InsertFeature{{features.back()}};
    const auto tried = check_room({&insertion, 1}).and_then([&] { return try_out(features); });
    if (const std::optional<Failure> failure = tried ? (*tried)->features.back().failure : tried.error()) {
        refresh();
        return fail(path.string(), failure->cause);
    }
    document.perform(author, insertion);
    return {};
}

Result<std::shared_ptr<const BuiltPart>> Model::try_out(std::vector<Feature> features) {
    submitted_.reset();
    kernel_.submit(std::move(features));
    return wait_until([&](auto patience) { return kernel_.wait_for(patience) != nullptr; })
        .map([&] { return kernel_.latest(); })
        .or_else([&](const Failure&) { refresh(); });
}

template <typename Value>
Result<Value> Model::await(std::future<Result<Value>> answer) {
    return wait_until([&](auto patience) { return answer.wait_for(patience) == std::future_status::ready; })
        .and_then([&] { return answer.get(); });
}

Result<> Model::wait_until(const std::function<bool(std::chrono::milliseconds)>& finishes_within) {
    trial_ = Trial::running;
    while (trial_ == Trial::running && !finishes_within(cancelling_interval)) {
    }
    return trial_.exchange(Trial::none) == Trial::cancelled ? fail("", cancelled_cause) : Result<>();
}

} // namespace trihedra
