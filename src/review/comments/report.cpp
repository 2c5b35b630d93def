#include "review/comments/report.hpp"

#include "editor/presentation/scene_maker.hpp"
#include "review/comments/marks.hpp"
#include "review/host/secrets.hpp"

#include <fmt/chrono.h>

namespace trihedra::review {
namespace {

// In pixels, about twice what the page shows, so that it prints well.
constexpr int picture_width = 960;
constexpr int picture_height = 680;
constexpr float pixels_per_point = 1.7F;
constexpr double overview_margin = 1.1;
/// The pin stays within this share of the picture's shorter side from its middle.
constexpr double farthest_pin = 0.4;

constexpr std::string_view head = R"(<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { max-width: 960px; margin: 32px auto; padding: 0 16px; color: #1d2433; font: 15px/1.45 Inter, system-ui, sans-serif }
h1, h2, p { margin: 0 0 6px; overflow-wrap: anywhere }
h2 { font-size: 17px }
section { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 20px; padding: 20px 0;
  border-bottom: 1px solid #dfe3ea; break-inside: avoid }
img { width: 100%; border-radius: 10px }
.quiet, time { color: #626a7c; font-size: 13px }
.state { margin-left: 6px; padding: 2px 9px; border-radius: 10px; background: #c2187a; color: white; font-size: 12px }
.resolved .state { background: #626a7c }
.remark { margin-top: 12px }
.remark + .remark { padding-left: 10px; border-left: 2px solid #dfe3ea }
.text { white-space: pre-wrap }
</style>
)";

std::string escaped(std::string_view text) {
    std::string html;
    for (const char c : text) {
        html += std::string_view("&<>\"'").find(c) == std::string_view::npos ? std::string(1, c)
                                                                             : fmt::format("&#{};", int{c});
    }
    return html;
}

std::string time_text(std::int64_t seconds) {
    constexpr std::int64_t year_9999 = 253'370'764'800;
    return fmt::format("{:%Y-%m-%d %H:%M} UTC", fmt::gmtime(std::clamp<std::time_t>(seconds, 0, year_9999)));
}

Shot shot_of(Scene scene, const View& view) {
    constexpr float aspect = static_cast<float>(picture_width) / picture_height;
    Camera camera = orthographic_camera(to_glm(view.eye), to_glm(view.target), static_cast<float>(view.span) * aspect,
                                        aspect, bounding_sphere(scene).value_or(Sphere3()));
    camera.pixels_per_point = pixels_per_point;
    return {std::move(scene), camera};
}

/// The first is of the whole part.
std::vector<Shot> shots_of(const BuiltPart& part, std::span<const Thread> threads) {
    const Scene bare{.solid = solid_mesh(part)};
    Scene all = bare;
    std::vector<Shot> shots(1);
    for (const Thread& thread : threads) {
        show_thread(thread, part, false, all);
        Scene scene = bare;
        show_thread(thread, part, true, scene);
        View view = thread.view;
        if ((thread.at - view.target).cross(view.eye).norm() > farthest_pin * view.span) {
            view.target = thread.at;
        }
        shots.push_back(shot_of(std::move(scene), view));
    }
    View whole;
    if (!part.bounds.isEmpty()) {
        whole = {whole.eye, part.bounds.center(), overview_margin * part.bounds.diagonal().norm()};
    }
    shots.front() = shot_of(std::move(all), whole);
    return shots;
}

std::string section(const std::string& kind, const std::string& png, const std::string& alt, const std::string& words) {
    return fmt::format(
        "<section class=\"{}\"><img alt=\"{}\" src=\"data:image/png;base64,{}\">\n<div>{}</div></section>\n", kind, alt,
        base64(png), words);
}

std::string words_of(const Thread& thread) {
    std::string html =
        fmt::format(R"(<h2>Comment {} <span class="state">{}</span></h2><p class="quiet">On the face {}{}</p>)",
                    thread.number, thread.resolved ? "Resolved" : "Open", escaped(thread.face),
                    thread.attached ? "" : ", which is no longer in the part");
    for (const Remark& remark : thread.remarks) {
        html += fmt::format("\n<div class=\"remark\"><p><b>{}</b> <time>{}</time></p><p class=\"{}\">{}</p></div>",
                            escaped(remark.name), time_text(remark.time), remark.text.empty() ? "quiet" : "text",
                            remark.text.empty() ? "Markup" : escaped(remark.text));
    }
    return html;
}

} // namespace

Result<std::string> report_page(const std::string& title, const BuiltPart& part, std::span<const Thread> threads,
                                const Painter& painter) {
    return painter(shots_of(part, threads), picture_width, picture_height)
        .map([&](const std::vector<std::string>& pictures) {
            const auto resolved = std::ranges::count_if(threads, &Thread::resolved);
            const Vec3 size = part.bounds.isEmpty() ? Vec3::Zero() : Vec3(part.bounds.sizes());
            std::string html = fmt::format("{}<title>Review of {}</title>\n", head, escaped(title));
            html += section("whole", pictures.at(0), "The part",
                            fmt::format(R"(<h1>Review of {}</h1><p>{} open, {} resolved</p>)"
                                        R"(<p class="quiet">{:.5g} × {:.5g} × {:.5g} mm<br>Exported {}</p>)",
                                        escaped(title), std::ssize(threads) - resolved, resolved, size.x(), size.y(),
                                        size.z(), time_text(std::time(nullptr))));
            for (std::size_t i = 0; i < threads.size(); ++i) {
                html += section(threads[i].resolved ? "resolved" : "open", pictures.at(i + 1),
                                fmt::format("Where comment {} is", threads[i].number), words_of(threads[i]));
            }
            return html + "</html>\n";
        });
}

} // namespace trihedra::review
