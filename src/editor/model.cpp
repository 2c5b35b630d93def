#include "editor/model.hpp"

#include "modeling/glb.hpp"
#include "modeling/stl.hpp"
#include "modeling/three_mf.hpp"
#include "part/files.hpp"

namespace trihedra {
namespace {

constexpr std::uintmax_t max_step_bytes = 512 << 20;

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
    refresh();
}

void Model::refresh() {
    if (std::exchange(submitted_, document.log().size()) != document.log().size()) {
        kernel_.submit(document.features());
    }
}

std::shared_ptr<const BuiltPart> Model::part() {
    refresh();
    return kernel_.wait();
}

Result<> Model::change(const std::string& author, const std::vector<Command>& commands) {
    const auto before = part();
    Design trial = document.design();
    for (const Command& command : commands) {
        trial.apply(command);
    }
    const std::vector<Feature> old_features = document.features();
    const std::vector<Feature> features = trial.features();
    const auto after = try_out(features);
    for (std::size_t i = 0; i < features.size() && features.size() == old_features.size(); ++i) {
        const bool was_built = !before->features[i].failure && !old_features[i].suppressed;
        if (const auto& failure = after->features[i].failure; failure && was_built && features[i] != old_features[i]) {
            refresh();
            return fail(*failure);
        }
    }
    for (const Command& command : commands) {
        document.perform(author, command);
    }
    return {};
}

Result<> Model::export_solid(const std::filesystem::path& path, StepSchema schema) {
    const auto built = part();
    if (!built->valid) {
        return fail(path.string(), "there is no solid to write");
    }
    const std::string name = path.stem().string();
    const std::string extension = lower_case_extension(path);
    const Result<std::string> bytes = is_step_file(path)    ? kernel_.to_step(name, schema).get()
                                      : extension == ".3mf" ? to_3mf(*built, name)
                                      : extension == ".glb" ? to_glb(*built, name)
                                                            : to_stl(*built);
    return bytes ? write_file(path, *bytes) : fail(path.string(), bytes.error().cause, bytes.error().remedy);
}

Result<> Model::import_step(const std::filesystem::path& path, const std::string& author) {
    Result<std::string> text = read_file(path, max_step_bytes);
    if (!text) {
        return fail(text.error());
    }
    std::vector<Feature> features = document.features();
    features.push_back({document.take_id(), "import", Import{std::make_shared<const std::string>(std::move(*text))}});
    if (const std::optional<Failure> failure = try_out(features)->features.back().failure) {
        refresh();
        return fail(path.string(), failure->cause);
    }
    document.perform(author, InsertFeature{{features.back()}});
    return {};
}

std::shared_ptr<const BuiltPart> Model::try_out(std::vector<Feature> features) {
    submitted_.reset();
    kernel_.submit(std::move(features));
    return kernel_.wait();
}

} // namespace trihedra
