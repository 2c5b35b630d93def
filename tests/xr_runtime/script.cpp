#include "script.hpp"

#include <sstream>

namespace scripted_xr {
namespace {

/// The words of one line. Whatever is missing or misspelt throws.
class Words {
public:
    explicit Words(const std::string& line) : stream_(line.substr(0, line.find('#'))) {
        stream_.exceptions(std::ios::failbit);
    }

    bool done() { return stream_.eof() || (stream_ >> std::ws).eof(); }

    template <typename Value = std::string>
    Value next() {
        Value value{};
        stream_ >> value;
        return value;
    }

    template <typename Value>
    Value one_of(const std::map<std::string, Value>& choices) {
        return choices.at(next());
    }

    bool on_or_off() { return one_of<bool>({{"on", true}, {"off", false}}); }

    glm::vec3 position() { return {next<float>(), next<float>(), next<float>()}; }

    /// A position, then yaw, pitch and roll in degrees, which may be left out.
    Pose pose() {
        Pose pose{position()};
        for (const glm::vec3 axis : {glm::vec3(0, 1, 0), glm::vec3(1, 0, 0), glm::vec3(0, 0, 1)}) {
            pose.orientation *= glm::angleAxis(glm::radians(done() ? 0 : next<float>()), axis);
        }
        return pose;
    }

private:
    std::istringstream stream_;
};

} // namespace

Script::Script(const std::filesystem::path& path)
    : folder_(path.parent_path()), file_(path), log_(folder_ / "runtime.log", std::ios::app) {
    if (!file_) {
        throw Refusal{XR_ERROR_RUNTIME_FAILURE, ""};
    }
}

void Script::log(const std::string& line) {
    log_ << line << '\n' << std::flush;
}

void Script::advance(World& world) {
    while (frames_left_ <= 0 && world.capture.empty()) {
        motion_.reset();
        const std::optional<std::string> line = next_line();
        if (!line) {
            return;
        }
        try {
            perform(*line, world);
        } catch (const std::exception&) {
            log("violation: the script has a bad line: " + *line);
        }
    }
    if (frames_left_ > 0) {
        if (motion_) {
            glm::vec3& position = world.devices.at(motion_->device).pose.position;
            position += (motion_->to - position) / static_cast<float>(frames_left_);
        }
        --frames_left_;
    }
}

std::optional<std::string> Script::next_line() {
    std::string more;
    file_.clear();
    std::getline(file_, more);
    partial_line_ += more;
    return file_.eof() ? std::nullopt : std::optional(std::exchange(partial_line_, {}));
}

void Script::perform(const std::string& line, World& world) {
    Words words(line);
    if (words.done()) {
        return;
    }
    const auto with_device = [&](auto change) { return [&, change] { change(world.devices.at(words.next())); }; };
    const std::map<std::string, std::function<void()>> verbs{
        {"frames", [&] { frames_left_ = words.next<int>(); }},
        {"say", [&] { log("said " + words.next()); }},
        {"capture", [&] { world.capture = words.next(); }},

        {"pose", with_device([&](Device& device) { device.pose = words.pose(); })},
        {"move",
         [&] {
             const Motion motion{words.next(), words.position()};
             static_cast<void>(world.devices.at(motion.device));
             frames_left_ = words.next<int>();
             motion_ = motion;
         }},
        {"input", with_device([&](Device& device) {
             const std::string component = words.next();
             device.inputs[component] = words.next<float>();
         })},
        {"tracking", with_device([&](Device& device) {
             device.tracking = words.one_of<Tracking>(
                 {{"tracked", Tracking::tracked}, {"inferred", Tracking::inferred}, {"lost", Tracking::lost}});
         })},
        {"recentre", [&] { world.recentre_to = words.pose(); }},

        {"plugged-in", [&] { world.plugged_in = words.on_or_off(); }},
        {"srgb", [&] { world.offers_srgb = words.on_or_off(); }},
        {"eye-size",
         [&] {
             world.eye_width = words.next<std::uint32_t>();
             world.eye_height = words.next<std::uint32_t>();
         }},
        {"controllers",
         [&] {
             const std::string profile = words.next();
             if (words.done()) {
                 world.controllers = {{"left", profile}, {"right", profile}};
             } else {
                 world.controllers.at(words.next()) = profile;
             }
         }},
        {"offer", [&] { words.next(); }}, // instance.cpp has read it already
        {"depth-format", [&] { world.offers_depth_format = words.on_or_off(); }},
        {"passthrough", [&] { world.offers_passthrough = words.on_or_off(); }},
        {"queue-use", [&] { world.uses_queue = words.on_or_off(); }},
        {"reject", [&] { world.rejected_profiles.insert(words.next()); }},

        {"worn", [&] { world.worn = words.on_or_off(); }},
        {"focus", [&] { world.focus = words.on_or_off(); }},
        {"pictures", [&] { world.wants_pictures = words.on_or_off(); }},
        {"image-timeouts", [&] { world.image_timeouts = words.next<int>(); }},
        {"exit", [&] { world.wants_exit = true; }},
        {"lose-session", [&] { world.losing_session = true; }},
        {"die-in", [&] { world.dies_in = words.next(); }},
    };
    verbs.at(words.next())();
    if (!words.done()) {
        throw std::invalid_argument(line);
    }
}

} // namespace scripted_xr
