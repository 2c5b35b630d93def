#include "base/files.hpp"

#include <fmt/format.h>

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <fcntl.h>
#include <memory>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <system_error>

namespace trihedra {
namespace {

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

std::string last_error() {
    return std::generic_category().message(errno);
}

bool write_all(std::FILE* file, std::string_view bytes) {
    return file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() &&
           std::fflush(file) == 0;
}

/// Gives a draft the owner and the permissions of the file that it replaces, as far as this user may.
void inherit_access(int draft, const std::filesystem::path& path, const struct stat& old) {
    const bool same_group = fchown(draft, old.st_uid, old.st_gid) == 0 || fchown(draft, -1, old.st_gid) == 0;
    constexpr const char* access_list = "system.posix_acl_access";
    std::array<char, 4096> list{};
    if (const ssize_t size = getxattr(path.c_str(), access_list, list.data(), list.size()); size > 0) {
        fsetxattr(draft, access_list, list.data(), size, 0);
    }
    // Another group must not gain what was granted to the old one.
    fchmod(draft, old.st_mode & (same_group ? 0777 : 0707 | (old.st_mode & 07) << 3));
}

/// `old` is null if there is no file at `path` yet.
bool write_draft(const std::filesystem::path& draft, std::string_view bytes, const std::filesystem::path& path,
                 const struct stat* old) {
    unlink(draft.c_str());
    const int descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666);
    if (descriptor < 0) {
        return false;
    }
    if (old) {
        inherit_access(descriptor, path, *old);
    }
    const File file(fdopen(descriptor, "wb"));
    return write_all(file.get(), bytes) && fsync(descriptor) == 0;
}

/// Makes a rename last. Not every file system can, and the file is whole either way.
void sync_folder(const std::filesystem::path& folder) {
    if (const File handle{std::fopen(folder.c_str(), "r")}) {
        fsync(fileno(handle.get()));
    }
}

} // namespace

Result<std::string> read_file(const std::filesystem::path& path, std::uintmax_t max_bytes) {
    const File file(std::fopen(path.c_str(), "rb"));
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (file && !std::feof(file.get()) && !std::ferror(file.get())) {
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
        if (bytes.size() > max_bytes) {
            return fail(path.string(), fmt::format("the file is larger than the limit of {} MiB", max_bytes >> 20));
        }
    }
    if (!file || std::ferror(file.get())) {
        return fail(path.string(), "cannot be read: " + last_error());
    }
    return bytes;
}

std::filesystem::path link_target(std::filesystem::path path) {
    constexpr int most_links = 40; // as in Linux
    std::error_code error;
    for (int i = 0; i < most_links && std::filesystem::is_symlink(path, error); ++i) {
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    }
    return path;
}

Result<> write_file(const std::filesystem::path& path, std::string_view bytes) {
    const auto refusal = [&] { return fail(path.string(), "cannot be written: " + last_error()); };
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    if (!exists && errno != ENOENT) {
        return refusal();
    }
    // A pipe or a device must stay what it is.
    if (exists && !S_ISREG(old.st_mode)) {
        const File file(std::fopen(path.c_str(), "wb"));
        return write_all(file.get(), bytes) ? Result<>() : refusal();
    }
    // The draft lies beside its target, because a rename is atomic only within one file system.
    const std::filesystem::path target = link_target(path);
    const auto draft = target.parent_path() / fmt::format(".trihedra-{}.part", gettid());
    if (write_draft(draft, bytes, target, exists ? &old : nullptr) && std::rename(draft.c_str(), target.c_str()) == 0) {
        sync_folder(std::filesystem::absolute(target).parent_path());
        return {};
    }
    Result<> refused = refusal();
    std::remove(draft.c_str());
    return refused;
}

std::string lower_case_extension(const std::filesystem::path& path) {
    std::string extension = path.extension().string();
    std::ranges::transform(extension, extension.begin(),
                           [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
    return extension;
}

} // namespace trihedra
