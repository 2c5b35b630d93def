// How an editor's work goes into files, and comes back from a document.
#include "base/files.hpp"
#include "base/input_limits.hpp"
#include "editor/editor.hpp"
#include "editor/session/stored_session.hpp"
#include "part/feature_json.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace trihedra {

void Editor::load(const DocumentContents& contents) {
    sessions_.clear();
    last_pen_up_.clear();
    next_stroke_ = 0;
    journal_ = {};
    summaries_ = {};
    warnings_.clear();
    model_.replace_document(Document(contents.log));
    for (const LogEntry& entry : contents.log) {
        session(entry.author);
    }
    if (!model_.document.design().records().empty() || !contents.ink.empty()) {
        journal_.note_gap("of the document that was opened it has only the strokes");
    }
    for (const auto& [id, record] : model_.document.design().records()) {
        for (const Stroke& stroke : record.strokes) {
            journal_.add({"", stroke});
        }
        journal_.add({"", ActionCall{std::string(info(Action::confirm).id)}});
    }

    std::map<std::string, std::vector<InkPtr>> ink;
    for (const LooseInk& loose : contents.ink) {
        journal_.add({loose.author, loose.stroke});
        const int number = loose.number.value_or(next_stroke_);
        next_stroke_ = std::max(next_stroke_, number + 1);
        if (InkPtr revived = revived_ink(loose, number)) {
            ink[loose.author].push_back(std::move(revived));
        }
    }
    if (!contents.session.empty()) {
        resume_sessions(contents.session, ink);
    }
    for (auto& [author, strokes] : ink) {
        session(author).replace_ink(std::move(strokes));
    }
}

/// Takes the ink of the authors whose sessions it resumes.
void Editor::resume_sessions(const std::string& saved, std::map<std::string, std::vector<InkPtr>>& ink) {
    try {
        const nlohmann::json json = json_from_row(saved).value();
        if (json.at("revision") != model_.document.log().size()) {
            throw std::invalid_argument("it is of another revision");
        }
        next_stroke_ = std::max(next_stroke_, static_cast<int>(decode_number(json.at("next_stroke"))));
        json.at("pen_up").get_to(last_pen_up_);
        for (const nlohmann::json& own : json.at("authors")) {
            const auto author = own.at("author").get<std::string>();
            StoredSession::resume(session(author), own, ink[author]);
            ink.erase(author);
        }
    } catch (const std::exception&) {
        warn("The open feature could not be restored as it was left, so its strokes were read again.", true);
    }
}

std::vector<LooseInk> Editor::loose_ink() const {
    std::vector<LooseInk> loose;
    for (const auto& [author, session] : sessions_) {
        for (const InkPtr& ink : session.ink()) {
            loose.push_back(stored_ink(author, *ink));
        }
    }
    return loose;
}

std::string Editor::saved_session(bool finished) const {
    nlohmann::json json{{"revision", model_.document.log().size()},
                        {"next_stroke", finished ? 0 : next_stroke_},
                        {"pen_up", finished ? std::map<std::string, double>() : last_pen_up_},
                        {"authors", nlohmann::json::array()}};
    for (const auto& [author, session] : sessions_) {
        if (!finished || !session.ink().empty()) {
            json["authors"].emplace_back(StoredSession::save(session))["author"] = author;
            json["next_stroke"] = next_stroke_;
        }
    }
    std::string bytes;
    if (!json["authors"].empty()) {
        nlohmann::json::to_cbor(json, bytes);
    }
    return bytes;
}

Result<> Editor::check_export_type(const std::filesystem::path& path) {
    if (is_solid_file(path) || is_document_file(path) || lower_case_extension(path) == ".json") {
        return {};
    }
    return fail(path.string(), "this type of file cannot be written",
                "use .trihedra, .step, .stp, .stl, .3mf, .glb, or .json for the sketch");
}

Result<> Editor::export_to(const std::filesystem::path& path, StepSchema schema) {
    if (Result<> known = check_export_type(path); !known) {
        return known;
    }
    if (is_document_file(path)) {
        return DocumentFile::write(path, model_.document.log(), loose_ink(), saved_session(true));
    }
    if (is_solid_file(path)) {
        return model_.export_solid(path, schema).map([&](const std::vector<std::string>& warnings) {
            for (const std::string& warning : warnings) {
                warn(warning);
            }
        });
    }
    const bool has_import = std::ranges::any_of(
        *model_.features(), [](const Feature& feature) { return file_of(feature.shape) != nullptr; });
    const std::string text = journal_.to_json();
    if (text.size() > max_file_bytes || journal_.size() > max_steps) {
        return fail(path.string(), "the sketch is longer than a sketch file may be", "save the work as a document");
    }
    return write_file(path, text).map([&] {
        if (has_import || !journal_.gap().empty()) {
            warn(fmt::format("{} may replay to another part: {}.", path.filename().string(),
                             journal_.gap().empty() ? "it lacks the imported STEP file, which --onto can give it"
                                                    : journal_.gap()));
        }
    });
}

} // namespace trihedra
