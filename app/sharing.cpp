#include "app/sharing.hpp"

#include "app/load.hpp"
#include "render/output/offscreen.hpp"
#include "review/qr_code.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <pwd.h>
#include <unistd.h>

namespace trihedra {
namespace {

std::string user_name() {
    const passwd* user = getpwuid(getuid());
    const std::string details = user && user->pw_gecos ? user->pw_gecos : "";
    const std::string full_name = details.substr(0, details.find(','));
    return !full_name.empty() ? full_name : user ? user->pw_name : "Guest";
}

Result<std::vector<std::string>> paint(std::span<const review::Shot> shots, int width, int height) {
    return vulkan::attempt([&] {
        const vulkan::Instance instance;
        const vulkan::Device device(instance.best_gpu());
        render::Offscreen offscreen(device, width, height);
        std::vector<std::string> pictures;
        for (const review::Shot& shot : shots) {
            offscreen.draw(shot.scene, {&shot.camera, 1});
            pictures.push_back(to_png(offscreen.read()).value_or(""));
        }
        return pictures;
    });
}

} // namespace

std::filesystem::path data_folder() {
    const char* data = std::getenv("XDG_DATA_HOME");
    const char* home = std::getenv("HOME");
    using Folder = std::filesystem::path;
    return (data && *data ? Folder(data) : Folder(home ? home : ".") / ".local" / "share") / "trihedra";
}

review::Surroundings surroundings(const std::string& name) {
    return {data_folder(), name.empty() ? user_name() : name, own_kernel(), paint};
}

review::HostOptions host_options(const ShareOptions& options) {
    return {options.listen, options.public_url, options.certificate, options.key, options.tls};
}

void print_links(const review::Access& access, bool moved, bool json, review::Role coded) {
    std::string advice = review::advice_on(access);
    if (moved) {
        advice += (advice.empty() ? "" : " ") + std::string(review::moved_advice);
    }
    if (json) {
        nlohmann::json report{{"advice", advice}};
        for (const review::Role role : review::all_roles) {
            report["links"][std::string(role_name(role))] = access.link(role);
        }
        fmt::print("{}\n", report.dump());
    } else {
        if (isatty(STDOUT_FILENO)) {
            fmt::print("{}The code above is the link to {}.\n", for_terminal(review::qr_code(access.link(coded))),
                       role_name(coded));
        }
        for (const review::Role role : review::all_roles) {
            fmt::print("To {:<8} {}\n", fmt::format("{}:", role_name(role)), access.link(role));
        }
        fmt::print("{}{}", advice, advice.empty() ? "" : "\n");
    }
    std::fflush(stdout);
}

} // namespace trihedra
