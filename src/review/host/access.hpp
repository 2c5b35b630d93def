#pragma once

#include "review/net/certificate.hpp"
#include "review/protocol/link.hpp"

#include <array>
#include <filesystem>
#include <optional>

namespace trihedra::review {

/// Each may do all that those before it may.
enum class Role { view, comment, edit };
inline constexpr std::array all_roles{Role::view, Role::comment, Role::edit};

std::string_view role_name(Role role);
std::optional<Role> find_role(std::string_view name);

/// The secrets of one document's review. They are kept in the user's own folder, since a document is passed around.
struct Access {
    std::string review;              ///< the id in the document: another document in its place gets other keys
    std::array<std::string, 3> keys; ///< by role
    std::uint16_t port = 0;          ///< last listened on, so that the links still work after a restart
    std::string site;                ///< the last link, without its key and pin
    std::string pin;                 ///< in the last link
    Certificate generated;           ///< empty until one is needed

    std::optional<Role> role_of(std::string_view key) const;
    std::string link(Role role) const;
};

/// Where in the data folder the secrets of a document are kept.
std::filesystem::path access_file(const std::filesystem::path& data_folder, const std::filesystem::path& document);

Access new_access(std::string review);
Result<Access> read_access(const std::filesystem::path& file);

/// Only the user can read what this writes.
Result<> write_access(const std::filesystem::path& file, const Access& access);

/// Gives a role a new key. A host that is running notices within a second, and turns away those who came with the old.
Result<Access> revoke(const std::filesystem::path& file, Role role);

/// The secret by which hosts know this user again, so that their undo and their loose ink stay their own.
std::string own_identity(const std::filesystem::path& data_folder);

} // namespace trihedra::review
