#include "interaction/preferences.hpp"

#include "base/files.hpp"
#include "base/text.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace trihedra {
namespace {

using Json = nlohmann::json;

constexpr std::size_t most_recent_files = 8;
constexpr std::uintmax_t max_preferences_bytes = 1 << 16;

constexpr std::array<std::pair<const char*, bool Preferences::*>, 5> flags{{{"dark", &Preferences::dark},
                                                                            {"left_handed", &Preferences::left_handed},
                                                                            {"seated", &Preferences::seated},
                                                                            {"passthrough", &Preferences::passthrough},
                                                                            {"taught", &Preferences::taught}}};

/// Key by key, so that one bad value does not cost the others.
Preferences parse(const std::string& text) {
    Preferences preferences;
    Json json = Json::parse(text, nullptr, false);
    if (!json.is_object()) {
        return preferences;
    }
    for (const auto& [key, flag] : flags) {
        preferences.*flag = json[key] == true;
    }
    preferences.unit = json["unit"] == symbol_of(Unit::inch) ? Unit::inch : Unit::millimetre;
    for (const Json& file : json["recent"]) {
        if (file.is_string() && preferences.recent.size() < most_recent_files) {
            preferences.recent.emplace_back(file.get<std::string>());
        }
    }
    return preferences;
}

std::string to_text(const Preferences& preferences) {
    Json json{{"unit", symbol_of(preferences.unit)}, {"recent", preferences.recent}};
    for (const auto& [key, flag] : flags) {
        json[key] = preferences.*flag;
    }
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace

void Preferences::remember(const std::filesystem::path& file) {
    std::error_code error;
    const std::filesystem::path whole = std::filesystem::absolute(file, error).lexically_normal();
    std::erase(recent, whole);
    recent.insert(recent.begin(), whole);
    recent.resize(std::min(recent.size(), most_recent_files));
}

PreferenceStore::PreferenceStore(std::filesystem::path file)
    : file_(std::move(file)),
      current_(read_file(file_, max_preferences_bytes)
                   .and_then([&](const std::string& bytes) { return decode_text(bytes, file_.string()); })
                   .map(parse)
                   .value_or(Preferences{.taught = file_.empty()})) {}

Preferences PreferenceStore::get() const {
    const std::scoped_lock lock(mutex_);
    return current_;
}

void PreferenceStore::change(const std::function<void(Preferences&)>& edit) {
    const std::scoped_lock lock(mutex_);
    edit(current_);
    if (!file_.empty() && !std::exchange(writing_, true)) {
        writer_ = std::async(std::launch::async, [this] { write_until_current(); });
    }
}

void PreferenceStore::write_until_current() {
    std::error_code left_to_the_write;
    std::filesystem::create_directories(file_.parent_path(), left_to_the_write);
    for (Preferences written = get();; written = get()) {
        write_file(file_, to_text(written));
        const std::scoped_lock lock(mutex_);
        if (written == current_) {
            writing_ = false;
            return;
        }
    }
}

std::filesystem::path preferences_file() {
    const char* config = std::getenv("XDG_CONFIG_HOME");
    const char* home = std::getenv("HOME");
    using Path = std::filesystem::path;
    return (config && *config ? Path(config) : Path(home ? home : ".") / ".config") / "trihedra" / "preferences.json";
}

} // namespace trihedra
