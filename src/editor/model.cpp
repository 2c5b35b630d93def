#include "editor/model.hpp"

#include "modeling/stl.hpp"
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
    return is_step_file(path) || lower_case_extension(path) == ".stl";
}

void Model::refresh() {
    if (submitted_revision_ != document.revision()) {
        submitted_revision_ = document.revision();
        kernel_.submit(document.features());
    }
}

std::shared_ptr<const BuiltPart> Model::part() {
    refresh();
    return kernel_.wait();
}

Result<> Model::export_solid(const std::filesystem::path& path) {
    const auto built = part();
    if (!built->valid) {
        return fail(path.string(), "there is no solid to write");
    }
    const Result<std::string> bytes = is_step_file(path) ? kernel_.to_step(path.stem().string()).get() : to_stl(*built);
    return bytes ? write_file(path, *bytes) : fail(path.string(), bytes.error().cause);
}

Result<> Model::import_step(const std::filesystem::path& path, const std::string& author) {
    Result<std::string> text = read_file(path, max_step_bytes);
    if (!text) {
        return fail(text.error());
    }
    // Whatever an editor put before the first keyword, such as a byte-order mark, is no part of the file.
    const std::size_t start = text->substr(0, 4096).find("ISO-10303-21");
    if (start == std::string::npos) {
        return fail(path.string(),
                    text->empty() ? "the file is empty" : "not a STEP file, which starts with ISO-10303-21");
    }
    const FeatureId id = document.take_id();
    document.perform(author,
                     InsertFeature{{{id, "import", Import{std::make_shared<const std::string>(text->substr(start))}}}});
    if (const std::optional<Failure> failure = part()->features.back().failure) {
        document.withdraw(author, id);
        return fail(path.string(), failure->cause);
    }
    return {};
}

} // namespace trihedra
