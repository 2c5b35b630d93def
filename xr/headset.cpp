#include "xr/headset.hpp"

#include "xr/eye_camera.hpp"
#include "xr/runtime/controllers.hpp"
#include "xr/runtime/eye_swapchain.hpp"
#include "xr/wearer.hpp"

#include <chrono>
#include <thread>

namespace trihedra {
namespace {

using Clock = std::chrono::steady_clock;

/// Without frames nothing paces the loop. This is often enough that nobody waits on putting the headset on.
constexpr std::chrono::milliseconds idle_poll_period(20);

/// How long a runtime gets to wind the session down after being asked to.
constexpr std::chrono::seconds exit_grace(3);

} // namespace

class Headset::Connection {
public:
    const HeadsetInfo& info() const { return runtime_.info(); }

    void run(Studio& studio, const std::stop_token& stop) {
        xr::Wearer wearer(studio, author);
        std::optional<Clock::time_point> exit_deadline;
        for (session_.poll_events(); !session_.exiting(); session_.poll_events()) {
            if (stop.stop_requested()) {
                if (!session_.running() || (exit_deadline && Clock::now() > *exit_deadline)) {
                    return;
                }
                if (!exit_deadline) {
                    session_.request_exit();
                    exit_deadline = Clock::now() + exit_grace;
                }
            }
            if (session_.running()) {
                frame(wearer);
            } else {
                wearer.leave();
                std::this_thread::sleep_for(idle_poll_period);
            }
        }
    }

private:
    void frame(xr::Wearer& wearer) {
        const XrFrameState state = session_.begin_frame();
        const XrTime time = state.predictedDisplayTime;
        xr::FrameInput input{.time = std::chrono::nanoseconds(time),
                             .head = session_.locate_head(time),
                             .focused = session_.focused(),
                             .recentred = session_.take_recentring(time),
                             .offers_passthrough = session_.offers_passthrough()};
        controllers_.read(time, input);
        wearer.update(input);
        for (const xr::Handedness side : xr::both_sides) {
            if (const float strength = wearer.ticks()[side]; strength > 0) {
                controllers_.tick(side, strength);
            }
        }
        const bool passthrough = wearer.scene().backdrop == Backdrop::clear;

        const std::optional<xr::Eyes> eyes = state.shouldRender ? session_.locate_eyes(time) : std::nullopt;
        const std::optional<glm::mat4> model_to_room = wearer.model_to_room();
        if (!eyes || !model_to_room) {
            session_.end_frame(time, {}, passthrough);
            return;
        }
        const std::array cameras{xr::eye_camera((*eyes)[0], *model_to_room, swapchain_.extent().height),
                                 xr::eye_camera((*eyes)[1], *model_to_room, swapchain_.extent().height)};
        session_.end_frame(time, swapchain_.draw(wearer.scene(), cameras, *eyes), passthrough);
    }

    xr::Runtime runtime_;
    xr::Graphics graphics_{runtime_};
    xr::Session session_{runtime_, graphics_};
    xr::Controllers controllers_{runtime_, session_};
    xr::EyeSwapchain swapchain_{runtime_, session_, graphics_.device()};
};

Result<HeadsetInfo> probe_headset() {
    return vulkan::attempt([] { return HeadsetInfo(xr::Runtime().info()); });
}

Headset::Headset(std::unique_ptr<Connection> connection) : connection_(std::move(connection)) {}

Headset::~Headset() = default;

void Headset::quieten_loader() {
    // It would print half a dozen lines to say what one of ours does, and has no other switch.
    setenv("XR_LOADER_DEBUG", "none", /*replace=*/0);
}

Result<std::unique_ptr<Headset>> Headset::connect() {
    return vulkan::attempt([] { return std::unique_ptr<Headset>(new Headset(std::make_unique<Connection>())); });
}

const HeadsetInfo& Headset::info() const {
    return connection_->info();
}

Result<> Headset::run(Studio& studio, const std::stop_token& stop) {
    return vulkan::attempt([&] { connection_->run(studio, stop); });
}

} // namespace trihedra
