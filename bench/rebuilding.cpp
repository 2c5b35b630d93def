#include "editor/presentation/scene_maker.hpp"
#include "editor/session/autosave.hpp"
#include "measures.hpp"
#include "plain_pipeline.hpp"
#include "reference_part.hpp"

#include <fmt/format.h>

// The way from a command to a solid on show, against the plain pipeline.
namespace trihedra::bench {
namespace {

constexpr int rounds = 3;

/// An editor as the app has it: with its kernel in a child process, and its document on the disk.
class Bench {
public:
    explicit Bench(const std::vector<Feature>& features) {
        write_document(scratch_file("rebuilt.trihedra"), features);
        require(autosave_.open(scratch_file("rebuilt.trihedra")));
        finish();
    }

    double time(Command command) {
        return time_of([&] {
            editor_.model().document.perform("", std::move(command));
            finish();
        });
    }

    void require_same_as(const PlainRun& plain) {
        const BuiltPart& part = *editor_.model().part();
        if (!part.valid || part.faces.size() != plain.faces || std::abs(part.volume / plain.volume - 1) > 1e-9) {
            throw std::runtime_error(fmt::format("the solid has {} faces and {} mm³, but the baseline's has {} and {}",
                                                 part.faces.size(), part.volume, plain.faces, plain.volume));
        }
    }

private:
    void finish() {
        editor_.model().refresh();
        require(autosave_.keep());
        editor_.model().part();
        scene_maker_.make(editor_);
    }

    Editor editor_{load_rules().value(), nullptr, kernel_process()};
    Autosave autosave_{editor_};
    SceneMaker scene_maker_;
};

/// Each round has a kernel of its own, which has never seen the feature.
void measure_commit(const std::string& name, const std::vector<Feature>& features, Figures& figures) {
    std::vector<double> ours;
    std::vector<PlainRun> plain;
    for (int round = 0; round < rounds; ++round) {
        Bench bench({features.begin(), features.end() - 1});
        ours.push_back(bench.time(InsertFeature{{features.back()}}));
        bench.require_same_as(plain.emplace_back(run_plain(features, features.size() - 1)));
    }
    std::ranges::sort(plain, {}, &PlainRun::total);
    figures[name + "_ms"] = median(ours);
    figures[name + "_baseline_ms"] = plain[rounds / 2].total();
    figures[name + "_speedup"] = plain[rounds / 2].total() / median(ours);
}

} // namespace

void measure_commits(Figures& figures) {
    measure_commit("commit", reference_part(100), figures);
    measure_commit("commit_400", reference_part(400), figures);

    // One that does take a boolean: a notch through the plate's edge.
    std::vector<Feature> notched = reference_part(100);
    notched.back() = {notched.back().id, "notch", Box{30, 20, 6}, Operation::cut, {{200, 400, 4}}};
    measure_commit("commit_notch", notched, figures);
}

void measure_edit(Figures& figures) {
    Bench bench(reference_part(100));
    std::vector<double> ours;
    for (int round = 1; round <= rounds; ++round) {
        ours.push_back(bench.time(ChangeFeature{plate(420 + 10 * round)}));
    }
    const PlainRun plain = run_plain(reference_part(100, 420 + 10 * rounds), 1);
    bench.require_same_as(plain);
    figures["edit_ms"] = median(ours);
    figures["edit_baseline_ms"] = plain.total();
    figures["edit_speedup"] = plain.total() / median(ours);
}

void measure_opening(Figures& figures) {
    const auto first_picture = [](const std::vector<Feature>& features) {
        write_document(scratch_file("opened.trihedra"), features);
        const std::string command =
            fmt::format("cd '{}' && '{}' render opened.trihedra -o opened.png --size 960x680 >/dev/null",
                        scratch_file("").string(), TRIHEDRA_BINARY);
        std::vector<double> times(rounds);
        std::ranges::generate(times, [&] {
            return time_of([&] {
                if (std::system(command.c_str()) != 0) {
                    throw std::runtime_error("the picture could not be drawn");
                }
            });
        });
        return median(times);
    };
    figures["open_bare_plate_ms"] = first_picture(reference_part(0));
    figures["open_ms"] = first_picture(reference_part(100));
    figures["open_to_bare_plate"] = figures["open_ms"] / figures["open_bare_plate_ms"];
}

} // namespace trihedra::bench
