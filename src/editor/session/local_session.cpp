#include "editor/session/local_session.hpp"

#include "base/files.hpp"

namespace trihedra {

LocalSession::LocalSession(const Rulebook& rules, std::function<void()> on_built, const KernelProcess& kernel,
                           const std::filesystem::path& unsaved_folder)
    : editor(rules, std::move(on_built), kernel), autosave_(editor, unsaved_folder) {}

Result<> LocalSession::open(const std::filesystem::path& path) {
    if (is_document_file(path)) {
        return autosave_.open(path).map([&, before = autosave_.file()] {
            exported_changes_ = 0;
            opened_at_ = changes();
            document_ += autosave_.file() == before ? 0 : 1;
        });
    }
    const bool all_exported = changes() == exported_changes_;
    Result<> opened =
        is_step_source(path)
            ? editor.model().import_step(path, "")
            : read_recording(path).and_then([&](const Recording& recording) { return editor.play(recording); });
    editor.close_all();
    exported_changes_ = all_exported ? changes() : exported_changes_;
    return opened;
}

Result<> LocalSession::export_to(const std::filesystem::path& path, StepSchema schema) {
    editor.close_all();
    return (is_document_file(path) ? autosave_.save_as(path) : editor.export_to(path, schema)).map([&] {
        exported_changes_ = changes();
    });
}

void LocalSession::start_new() {
    autosave_.start_new();
    exported_changes_ = 0;
    opened_at_.reset();
    ++document_;
}

void LocalSession::discard_unsaved() {
    autosave_.discard_unsaved();
    exported_changes_ = changes();
}

std::shared_ptr<const Snapshot>
LocalSession::keep_and_show(const std::string& notice,
                            const std::function<void(std::shared_ptr<const Snapshot>)>& preview) {
    SceneSnapshot still = scene_maker_.make(editor);
    if (autosave_.lacks_only_ink()) {
        preview(show(still, notice));
    }
    kept_ = autosave_.keep();
    return show(std::move(still), notice);
}

std::shared_ptr<const Snapshot> LocalSession::show(SceneSnapshot still, const std::string& notice) {
    const bool in_named_file = kept_ && autosave_.has_named_file();
    Snapshot snapshot = take_snapshot(editor, std::move(still), [&](Status& status) {
        const bool has_work = !status.features.empty() || !editor.unused_strokes().empty();
        status.notice = kept_ ? notice : kept_.error().message() + "; save the work elsewhere";
        status.file = autosave_.file();
        status.file_is_named = autosave_.has_named_file();
        status.unsaved = has_work && !in_named_file && changes() != exported_changes_;
    });
    snapshot.title = autosave_.has_named_file() ? autosave_.file().stem().string() : snapshot.title;
    snapshot.document = document_;
    snapshot.stored = kept_.has_value();
    return std::make_shared<const Snapshot>(std::move(snapshot));
}

Result<std::vector<std::string>> export_copy(const Snapshot& snapshot, const Editor& own, const KernelProcess& kernel,
                                             const std::filesystem::path& path, StepSchema schema) {
    if (lower_case_extension(path) == ".json") {
        return fail(path.string(), "only the host has the strokes", "write a solid or a document instead");
    }
    Editor copy(own.rules(), nullptr, kernel);
    copy.model().mesh_tolerance = own.model().mesh_tolerance;
    Document& document = copy.model().document;
    const Status& status = snapshot.newcomer;
    for (const NamedValue& parameter : status.parameters) {
        document.perform("", SetParameter{parameter.name, parameter.text});
    }
    for (const Feature& feature : *snapshot.features) {
        FeatureRecord record{feature, {}, "It was copied from a review."};
        const auto summary = std::ranges::find(status.features, feature.id, &FeatureSummary::id);
        for (const DimensionValue& value :
             summary == status.features.end() ? std::vector<DimensionValue>() : summary->values) {
            if (!value.number) {
                record.expressions[value.id.name] = value.expression;
            }
        }
        document.perform("", InsertFeature{std::move(record)});
    }
    for (const auto& [topic, texts] : *snapshot.notes) {
        for (const auto& [key, text] : texts) {
            document.post("", {topic, key, text});
        }
    }
    return is_solid_file(path) ? copy.model().export_solid(path, schema)
                               : copy.export_to(path, schema).map([] { return std::vector<std::string>(); });
}

} // namespace trihedra
