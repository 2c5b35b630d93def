#include "review/host/access.hpp"

#include "base/files.hpp"
#include "review/host/secrets.hpp"

#include <nlohmann/json.hpp>

namespace trihedra::review {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Certificate, chain, key)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Access, review, keys, port, site, pin, generated)

namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 3> role_names{"view", "comment", "edit"};
constexpr std::uintmax_t largest_file = 1 << 20;
constexpr std::size_t shortest_key = 22; ///< characters: 128 bits

Result<> write_privately(const fs::path& file, std::string_view bytes) {
    std::error_code error;
    fs::create_directories(file.parent_path(), error);
    if (fs::permissions(file.parent_path(), fs::perms::owner_all, error); error) {
        return fail(file.parent_path().string(), "cannot be written: " + error.message());
    }
    return write_file(file, bytes).map([&] {
        fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write, error);
    });
}

} // namespace

std::string_view role_name(Role role) {
    return role_names[static_cast<std::size_t>(role)];
}

std::optional<Role> find_role(std::string_view name) {
    const auto* found = std::ranges::find(all_roles, name, role_name);
    return found == all_roles.end() ? std::nullopt : std::optional(*found);
}

std::optional<Role> Access::role_of(std::string_view key) const {
    std::optional<Role> found;
    for (const Role role : all_roles) {
        if (!key.empty() && same_secret(key, keys[static_cast<std::size_t>(role)])) {
            found = role;
        }
    }
    return found;
}

std::string Access::link(Role role) const {
    Link whole = parse_link(site).value_or(Link());
    whole.key = keys[static_cast<std::size_t>(role)];
    whole.pin = pin;
    return whole.text();
}

fs::path access_file(const fs::path& data_folder, const fs::path& document) {
    std::error_code error;
    const fs::path place = fs::weakly_canonical(fs::absolute(document), error);
    return data_folder / "reviews" / ("links-" + short_digest((error ? document : place).string()) + ".json");
}

Access new_access(std::string review) {
    return {std::move(review), {new_secret(), new_secret(), new_secret()}};
}

Result<Access> read_access(const fs::path& file) {
    return read_file(file, largest_file).and_then([&](const std::string& text) -> Result<Access> {
        const auto damaged = fail(file.string(), "the file of links is damaged", "delete it to get new links");
        try {
            const auto access = nlohmann::json::parse(text).get<Access>();
            return std::ranges::min(access.keys, {}, &std::string::size).size() < shortest_key ? damaged
                                                                                               : Result<Access>(access);
        } catch (const nlohmann::json::exception&) {
            return damaged;
        }
    });
}

Result<> write_access(const fs::path& file, const Access& access) {
    return write_privately(file, nlohmann::json(access).dump(1));
}

Result<Access> revoke(const fs::path& file, Role role) {
    return read_access(file).and_then([&](Access access) {
        access.keys[static_cast<std::size_t>(role)] = new_secret();
        return write_access(file, access).map([&] { return access; });
    });
}

std::string own_identity(const fs::path& data_folder) {
    const fs::path file = data_folder / "reviews" / "identity";
    std::string identity = read_file(file, largest_file).value_or("");
    if (identity.size() < shortest_key) {
        identity = new_secret();
        write_privately(file, identity); // if that fails, the user is only known until the app closes
    }
    return short_digest(identity);
}

} // namespace trihedra::review
