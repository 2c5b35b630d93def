#include "base/files.hpp"

#include <fmt/format.h>

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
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

bool write_to_disk(const std::filesystem::path& path, std::string_view bytes) {
    const File file(std::fopen(path.c_str(), "wb"));
    return file && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
           std::fflush(file.get()) == 0 && fsync(fileno(file.get())) == 0;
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

Result<> write_file(const std::filesystem::path& path, std::string_view bytes) {
    // The draft lies beside its target, because a rename is atomic only within one file system.
    const auto draft = path.parent_path() / fmt::format(".trihedra-{}.part", gettid());
    if (write_to_disk(draft, bytes) && std::rename(draft.c_str(), path.c_str()) == 0) {
        sync_folder(std::filesystem::absolute(path).parent_path());
        return {};
    }
    const std::string cause = last_error();
    std::remove(draft.c_str());
    return fail(path.string(), "cannot be written: " + cause);
}

std::string lower_case_extension(const std::filesystem::path& path) {
    std::string extension = path.extension().string();
    std::ranges::transform(extension, extension.begin(),
                           [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
    return extension;
}

} // namespace trihedra
