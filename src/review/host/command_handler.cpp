#include "review/host/command_handler.hpp"

#include "base/json_file.hpp"
#include "review/host/secrets.hpp"
#include "review/protocol/limits.hpp"
#include "review/protocol/messages.hpp"

namespace trihedra::review {
namespace {

constexpr const char* receipts_topic = "review.receipts";
constexpr const char* id_topic = "review.id";
constexpr std::size_t longest_seat = 20; ///< characters

struct Receipt {
    std::size_t seq = 0;                        ///< of the session's last command
    std::map<std::size_t, std::string> refused; ///< of those that may still be sent again
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Receipt, seq, refused)

std::string find_note(const Document& document, const char* topic, const std::string& key) {
    const Notes& notes = document.design().notes();
    const auto texts = notes.find(topic);
    return texts != notes.end() && texts->second.contains(key) ? texts->second.at(key) : "";
}

Receipt receipt_of(const Document& document, const std::string& session) {
    try {
        return parse_json(find_note(document, receipts_topic, session), "").value_or(Json(Receipt())).get<Receipt>();
    } catch (const Json::exception&) {
        return {};
    }
}

/// Through the reader of sketch files, which holds a step to the same limits as one from a file.
Result<RecordedStep> read_step(const Json& json, const std::string& person) {
    const Result<Recording> recording =
        parse_recording(dump({{"version", 1}, {"steps", Json::array({json})}}), "the command");
    if (!recording || recording->steps.empty()) {
        return recording ? fail("", "the command has no stroke and no action") : fail(recording.error());
    }
    const RecordedStep& step = recording->steps.front();
    if (const auto* call = std::get_if<ActionCall>(&step.input); call && call->arguments.contains("topic")) {
        const auto* topic = std::get_if<std::string>(&call->arguments.at("topic"));
        if (topic && topic->starts_with(own_topics)) {
            return fail("", "the review's own notes are changed only by its comments");
        }
    }
    return RecordedStep{author_for(person, plain_text(step.author, longest_seat)), step.input};
}

Result<> carry_out(Editor& editor, ConflictChecker& checker, const GuestCommand& command) {
    try {
        if (command.body.contains("comment")) {
            return apply_comment(editor.model(), command.speaker, command.body["comment"]);
        }
        checker.introduce(command.speaker.person, command.speaker.name);
        return read_step(command.body.at("step"), command.speaker.person).and_then([&](const RecordedStep& step) {
            return checker.apply(editor, step, command.seen);
        });
    } catch (const std::exception& error) {
        return fail("", "that could not be done: " + cause_of(error));
    }
}

} // namespace

Result<> apply_once(Editor& editor, ConflictChecker& checker, const GuestCommand& command) {
    Document& document = editor.model().document;
    Receipt receipt = receipt_of(document, command.session);
    if (command.seq > receipt.seq) {
        receipt.seq = command.seq;
        if (const Result<> done = carry_out(editor, checker, command); !done) {
            receipt.refused[command.seq] = done.error().message();
        }
        std::erase_if(receipt.refused, [&](const auto& old) { return old.first + command_window <= receipt.seq; });
        document.post("", {receipts_topic, command.session, dump(receipt)});
    }
    return receipt.refused.contains(command.seq) ? fail("", receipt.refused[command.seq]) : Result<>();
}

void pause_for(Editor& editor, ConflictChecker& checker, const std::string& person) {
    for (const auto& [author, session] : editor.sessions()) {
        if (person_of(author) == person && session.open_reading() && session.open_reading()->feature) {
            checker.apply(editor, {author, ActionCall{std::string(info(Action::pause).id)}},
                          editor.model().document.log().size());
        }
    }
}

std::string review_id(Document& document) {
    if (find_note(document, id_topic, "id").empty()) {
        document.post("", {id_topic, "id", new_secret()});
    }
    return find_note(document, id_topic, "id");
}

} // namespace trihedra::review
