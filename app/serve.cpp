#include "app/load.hpp"
#include "app/report.hpp"
#include "app/sharing.hpp"
#include "app/stop_signal.hpp"
#include "base/files.hpp"
#include "editor/presentation/snapshot.hpp"
#include "review/protocol/messages.hpp"

#include <fmt/format.h>

#include <condition_variable>

namespace trihedra {
namespace {

Result<> check_is_document(const std::filesystem::path& file) {
    if (is_document_file(file)) {
        return {};
    }
    return fail(file.string(), "a review is kept in a document",
                "make one with: trihedra export FILE -o part.trihedra");
}

void print_threads(std::span<const review::Thread> threads) {
    // A guest's words must not be able to drive the terminal.
    const auto plain = [](const std::string& text) { return review::plain_text(text, text.size()); };
    for (const review::Thread& thread : threads) {
        fmt::print("Comment {} on {}{}{}\n", thread.number, plain(thread.face),
                   thread.attached ? "" : ", which is gone", thread.resolved ? " (resolved)" : "");
        for (const review::Remark& remark : thread.remarks) {
            fmt::print("  {}: {}\n", plain(remark.name), remark.text.empty() ? "(markup)" : plain(remark.text));
        }
    }
    if (threads.empty()) {
        fmt::print("No comments\n");
    }
}

} // namespace

Result<> run_serve(const ReviewOptions& options) {
    const std::filesystem::path& file = options.source.file;
    const Result<Rulebook> rules = check_is_document(file).and_then([&] { return load_rules(options.source.rules); });
    if (!rules) {
        return fail(rules.error());
    }
    const StopSignal stop;
    Workspace workspace(*rules, own_kernel());
    const Subscription warnings = print_warnings_of(workspace);
    return workspace.open(file)
        .get()
        .and_then([&] { return review::Host::start(workspace, host_options(options.share), surroundings()); })
        .map([&](const std::unique_ptr<review::Host>& host) {
            if (!options.json) {
                fmt::print("Serving {}. Ctrl+C finishes.\n", file.string());
            }
            print_links(host->access(), host->served().moved, options.json);
            std::mutex mutex;
            std::unique_lock lock(mutex);
            std::condition_variable_any().wait(lock, stop.token(), [] { return false; });
        })
        .and_then([&]() -> Result<> {
            workspace.settle();
            return workspace.live_snapshot()->stored ? Result<>() : fail("", workspace.status({}).notice);
        });
}

Result<> run_links(const ReviewOptions& options) {
    const std::filesystem::path file = review::access_file(data_folder(), options.source.file);
    if (std::error_code error; !std::filesystem::exists(file, error)) {
        return fail(options.source.file.string(), "it has not been shared from this computer", "use trihedra serve");
    }
    Result<review::Access> access = review::read_access(file);
    for (const std::string& role : options.revoke) {
        access = access ? review::revoke(file, review::find_role(role).value()) : access;
    }
    return access.map([&](const review::Access& kept) {
        print_links(kept, false, options.json, review::find_role(options.coded).value());
    });
}

Result<> run_review(const ReviewOptions& options) {
    const std::filesystem::path& page = options.page;
    if (!page.empty() && lower_case_extension(page) != ".html" && lower_case_extension(page) != ".htm") {
        return fail(page.string(), "a review is written as a web page", "end the name in .html");
    }
    const Result<Loaded> loaded = check_is_document(options.source.file).and_then([&] { return load(options.source); });
    if (!loaded) {
        return fail(loaded.error());
    }
    Model& model = loaded->editor->model();
    const auto part = model.part();
    const std::vector<review::Thread> threads = review::threads_on(*part, *model.notes());
    const Result<> written =
        page.empty() ? Result<>()
                     : review::report_page(options.source.file.stem().string(), *part, threads, surroundings().painter)
                           .and_then([&](const std::string& html) { return write_file(page, html); });
    return written.map([&] {
        if (options.json) {
            nlohmann::json list = nlohmann::json::array();
            std::ranges::transform(threads, std::back_inserter(list), review::thread_json);
            print_json({{"comments", list}});
        } else if (page.empty()) {
            print_threads(threads);
        } else {
            fmt::print("Wrote {}\n", page.string());
        }
    });
}

} // namespace trihedra
