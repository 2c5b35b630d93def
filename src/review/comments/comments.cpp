#include "review/comments/comments.hpp"

#include "base/json_file.hpp"
#include "base/text.hpp"
#include "editor/model.hpp"
#include "review/comments/pins.hpp"
#include "review/protocol/limits.hpp"
#include "review/protocol/messages.hpp"

#include <fmt/format.h>

namespace trihedra::review {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Remark, name, by, text, time)

namespace {

constexpr std::string_view count_topic = "review.count";
constexpr std::size_t most_runs = 200; ///< in one thread; each is found again after every edit

/// A thread as the document keeps it. What is written here must be read for good.
struct Stored {
    Pinned pin;
    View view;
    std::vector<Pinned> markup;
    bool resolved = false;
    std::vector<Remark> remarks;
};

Json pinned_json(const Pinned& pinned) {
    return {{"face", pinned.face}, {"origin", rounded(pinned.origin)}, {"points", flat(pinned.points)}};
}

Pinned read_pinned(const Json& json) {
    return {json.at("face").get<std::string>(), read_point(json.at("origin")), read_points(json.at("points"))};
}

std::string to_note(const Stored& thread) {
    Json markup = Json::array();
    std::ranges::transform(thread.markup, std::back_inserter(markup), pinned_json);
    return dump({{"pin", pinned_json(thread.pin)},
                 {"view", view_json(thread.view)},
                 {"markup", markup},
                 {"resolved", thread.resolved},
                 {"remarks", thread.remarks}});
}

std::optional<Stored> from_note(const std::string& note) {
    try {
        const Json json = parse_json(note, "").value();
        Stored thread{read_pinned(json.at("pin")),
                      read_view(json.at("view")),
                      {},
                      json.at("resolved").get<bool>(),
                      json.at("remarks").get<std::vector<Remark>>()};
        std::transform(json.at("markup").begin(), json.at("markup").end(), std::back_inserter(thread.markup),
                       read_pinned);
        return thread.remarks.empty() || thread.pin.points.empty() ? std::nullopt : std::optional(thread);
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

const Notes::mapped_type& topic_of(const Notes& notes, std::string_view topic) {
    static const Notes::mapped_type none;
    const auto found = notes.find(topic);
    return found == notes.end() ? none : found->second;
}

int number_in(const std::string& text) {
    return static_cast<int>(std::clamp(std::strtol(text.c_str(), nullptr, 10), 0L, 1L << 30));
}

Result<Remark> remark_of(const Speaker& speaker, const Json& command, bool may_be_empty) {
    const std::string text = plain_text(command.at("text").get<std::string>(), longest_comment + 1, true);
    if (printable_characters(text).size() > longest_comment) {
        return fail("", fmt::format("a comment may have at most {} characters", longest_comment));
    }
    if (text.empty() && !may_be_empty) {
        return fail("", "the comment is empty");
    }
    return Remark{speaker.name, speaker.person, text, std::time(nullptr)};
}

Result<Stored> new_thread(const BuiltPart& part, const Speaker& speaker, const Json& command) {
    std::vector<Run> runs{{command.at("face").get<std::string>(), {read_point(command.at("at"))}}};
    std::size_t points = 0;
    for (const Json& run : command.at("markup")) {
        runs.push_back({run.at("face").get<std::string>(), read_points(run.at("points"))});
        points += runs.back().points.size();
    }
    if (points > most_markup_points || runs.size() > most_runs + 1) {
        return fail("", fmt::format("markup may have at most {} points in {} lines", most_markup_points, most_runs));
    }
    std::vector<Pinned> pinned;
    for (const Run& run : runs) {
        const std::optional<Pinned> one = pin_to(part, run.face, run.points);
        if (!one) {
            return fail("", fmt::format("the face {} is not in the part", quoted_briefly(run.face)),
                        "pick another place");
        }
        pinned.push_back(*one);
    }
    return remark_of(speaker, command, points > 0).map([&](const Remark& remark) {
        return Stored{pinned[0], read_view(command.at("view")), {pinned.begin() + 1, pinned.end()}, false, {remark}};
    });
}

/// With no thread, it is to be removed.
Result<std::optional<Stored>> changed(Stored thread, const Speaker& speaker, const Json& command) {
    if (command.at("do") == "resolve") {
        thread.resolved = command.at("on").get<bool>();
        return thread;
    }
    if (command["do"] == "remove") {
        if (speaker.role != Role::edit && speaker.person != thread.remarks.front().by) {
            return fail("", "only its writer or an editor can delete a comment", "resolve it instead");
        }
        return std::nullopt;
    }
    expect(command["do"] == "reply", "it is not start, reply, resolve or remove");
    if (thread.remarks.size() >= most_remarks) {
        return fail("", fmt::format("a thread may have at most {} remarks", most_remarks), "start another");
    }
    return remark_of(speaker, command, false).map([&](const Remark& remark) {
        thread.remarks.push_back(remark);
        return std::optional(thread);
    });
}

Result<> apply(Model& model, const Speaker& speaker, const Json& command) {
    const Notes& notes = model.document.design().notes();
    const auto& threads = topic_of(notes, threads_topic);
    const auto store = [&](const std::string& key, const std::optional<Stored>& thread) {
        model.document.post("",
                            {std::string(threads_topic), key, thread ? std::optional(to_note(*thread)) : std::nullopt});
    };
    if (command.at("do") == "start") {
        if (threads.size() >= most_threads) {
            return fail("", fmt::format("the review has reached the limit of {} comments", most_threads));
        }
        return new_thread(*model.part(), speaker, command).map([&](const Stored& thread) {
            const auto& count = topic_of(notes, count_topic);
            const std::string key = std::to_string(1 + (count.empty() ? 0 : number_in(count.begin()->second)));
            model.document.post("", {std::string(count_topic), "threads", key});
            store(key, thread);
        });
    }
    const std::string key = std::to_string(command.at("thread").get<std::int64_t>());
    const std::optional<Stored> thread = threads.contains(key) ? from_note(threads.at(key)) : std::nullopt;
    if (!thread) {
        return fail("", fmt::format("there is no comment {}", key), "it may have been deleted");
    }
    return changed(*thread, speaker, command).map([&](const std::optional<Stored>& now) { store(key, now); });
}

} // namespace

Json start_thread(const std::string& face, const Vec3& at, const View& view, std::span<const Run> markup,
                  const std::string& text) {
    Json runs = Json::array();
    for (const Run& run : markup) {
        runs.push_back({{"face", run.face}, {"points", flat(run.points)}});
    }
    return {{"do", "start"},           {"face", face},   {"at", rounded(at)},
            {"view", view_json(view)}, {"markup", runs}, {"text", text}};
}

Json reply_to(int thread, const std::string& text) {
    return {{"do", "reply"}, {"thread", thread}, {"text", text}};
}

Json resolve_thread(int thread, bool resolved) {
    return {{"do", "resolve"}, {"thread", thread}, {"on", resolved}};
}

Json remove_thread(int thread) {
    return {{"do", "remove"}, {"thread", thread}};
}

Result<> apply_comment(Model& model, const Speaker& speaker, const Json& command) {
    try {
        return apply(model, speaker, command);
    } catch (const std::exception& error) {
        return fail("", "the comment is malformed: " + cause_of(error));
    }
}

std::vector<Thread> threads_on(const BuiltPart& part, const Notes& notes) {
    std::vector<Thread> threads;
    for (const auto& [key, note] : topic_of(notes, threads_topic)) {
        const std::optional<Stored> stored = from_note(note);
        if (!stored) {
            continue;
        }
        const std::optional<Polyline3> pin = find_again(stored->pin, part);
        Thread& thread = threads.emplace_back(Thread{number_in(key),
                                                     stored->pin.face,
                                                     pin.value_or(stored->pin.points).front(),
                                                     pin.has_value(),
                                                     stored->view,
                                                     {},
                                                     stored->resolved,
                                                     stored->remarks});
        thread.view.target += thread.at - stored->pin.points.front();
        for (const Pinned& run : stored->markup) {
            thread.markup.push_back(find_again(run, part).value_or(run.points));
        }
    }
    std::ranges::sort(threads, {}, &Thread::number);
    return threads;
}

std::shared_ptr<const std::vector<Thread>> ThreadCache::get(const std::shared_ptr<const BuiltPart>& part,
                                                            const Notes& notes) {
    if (part != part_ || topic_of(notes, threads_topic) != topic_of(notes_, threads_topic)) {
        part_ = part;
        notes_[std::string(threads_topic)] = topic_of(notes, threads_topic);
        threads_ = std::make_shared<const std::vector<Thread>>(threads_on(*part, notes_));
    }
    return threads_;
}

Json thread_json(const Thread& thread) {
    Json markup = Json::array();
    for (const Polyline3& line : thread.markup) {
        markup.push_back(flat(line));
    }
    return {{"number", thread.number},        {"face", thread.face},      {"at", rounded(thread.at)},
            {"attached", thread.attached},    {"markup", markup},         {"resolved", thread.resolved},
            {"view", view_json(thread.view)}, {"remarks", thread.remarks}};
}

} // namespace trihedra::review
