#include "live.hpp"

#include "measures.hpp"
#include "render/output/offscreen.hpp"
#include "xr/eye_camera.hpp"
#include "xr/wearer.hpp"

#include <fstream>
#include <iterator>
#include <thread>

#include <unistd.h>

// What a user waits for in the running workspace.
namespace trihedra::bench {
namespace {

double thread_time() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

/// Of this process and its kernel.
double resident_megabytes() {
    std::vector<std::string> processes{"self"};
    for (const auto& task : std::filesystem::directory_iterator("/proc/self/task")) {
        std::ifstream children(task.path() / "children");
        processes.insert(processes.end(), std::istream_iterator<std::string>(children), {});
    }
    double pages = 0;
    for (const std::string& process : processes) {
        double size = 0;
        double resident = 0;
        std::ifstream("/proc/" + process + "/statm") >> size >> resident;
        pages += resident;
    }
    return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

} // namespace

void measure_undo(Figures& figures) {
    Live live(100);
    for (const Action action : {Action::undo, Action::undo, Action::redo, Action::redo}) {
        live.time_to_new_solid(action); // an opened document has meshed only its last stage
    }
    std::vector<double> times;
    for (int round = 0; round < 25; ++round) {
        for (const Action action : {Action::undo, Action::undo, Action::redo, Action::redo}) {
            times.push_back(live.time_to_new_solid(action));
        }
    }
    figures["undo_median_ms"] = median(times);
    figures["undo_p99_ms"] = quantile(times, 0.99);
}

void measure_frames(Figures& figures) {
    const vulkan::Instance instance;
    const vulkan::Device device(instance.best_gpu());
    for (const int features : {2, 100}) {
        Live live(features);
        PreferenceStore preferences;
        Studio studio{live.workspace, preferences};
        xr::Wearer wearer(studio, headset_author);
        render::Offscreen eyes(device, 32, 32, 2);
        const std::string name = features == 100 ? "frame" : "frame_2_features";
        std::vector<double> times;
        for (int frame = 0; frame < 600; ++frame) {
            if (!live.workspace.progress()) {
                live.workspace.perform("", Action::set, {{"name", "f1.length"}, {"value", 421.0 + frame % 50}});
            }
            const xr::Pose head{{0, 0, 0}};
            const xr::Located tip{{{0.1F * std::sin(static_cast<float>(frame) / 20), -0.24F, -0.5F}}, true};
            const double start = thread_time();
            wearer.update({.time = std::chrono::milliseconds(11 * frame),
                           .head = {{head, true}},
                           .focused = true,
                           .hands = {xr::HandInput{.tip = tip}, xr::HandInput{.tip = tip}}});
            const Camera camera = xr::eye_camera({.pose = xr::identity_pose, .fov = {-0.8F, 0.8F, 0.8F, -0.8F}},
                                                 *wearer.model_to_room(), 1800);
            figures[name + "_draw_calls"] =
                static_cast<double>(eyes.draw(wearer.scene(), std::array{camera, camera}).draw_calls);
            times.push_back(thread_time() - start);
            std::this_thread::sleep_for(std::chrono::milliseconds(11));
        }
        times.erase(times.begin(), times.begin() + 10); // which load the font and grow the buffers
        figures[name + "_p99_ms"] = quantile(times, 0.99);
    }
}

void measure_memory(Figures& figures) {
    constexpr int steps = 10'000;
    Live live(400);
    figures["memory_mb"] = resident_megabytes();
    for (int step = 0; step < steps; step += 2) {
        live.time_to_new_solid(Action::set, {{"name", "f400.height"}, {"value", 7 + 1e-3 * step}});
        live.time_to_new_solid(Action::undo);
        if (step == 100 || step == 1000 || step == 5000) {
            figures["memory_after_" + std::to_string(step) + "_steps_mb"] = resident_megabytes();
        }
    }
    figures["memory_after_10000_steps_mb"] = resident_megabytes();
}

} // namespace trihedra::bench
