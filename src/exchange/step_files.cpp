#include "exchange/step_files.hpp"

#include "base/files.hpp"
#include "base/json_file.hpp"
#include "base/text.hpp"
#include "exchange/step_text.hpp"
#include "exchange/zip.hpp"

#include <algorithm>
#include <array>
#include <fmt/format.h>
#include <optional>
#include <set>

namespace trihedra {
namespace {

namespace fs = std::filesystem;

/// A ZIP archive counts its entries in 16 bits.
constexpr std::size_t most_part_files = 10'000;

std::string ascii_lower_case(std::string text) {
    std::ranges::transform(text, text.begin(),
                           [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
    return text;
}

bool has_step_extension(const fs::path& path) {
    constexpr std::array extensions{".step", ".stp", ".p21", ".stpz", ".stepz"};
    return std::ranges::count(extensions,
                              lower_case_extension(lower_case_extension(path) == ".gz" ? path.stem() : path)) > 0;
}

/// macOS packs a file's attributes under its name with "._" before it.
bool is_step_name(std::string_view name) {
    return has_step_extension(name) && !fs::path(name).filename().string().starts_with("._");
}

std::set<std::string> referenced_names(const UnpackedFile& file) {
    std::set<std::string> names;
    for (std::string& text : document_strings(decode_text(file.bytes, "").value_or(""))) {
        if (is_step_name(text)) {
            names.insert(std::move(text));
        }
    }
    return names;
}

/// Where a reference may lead, relative to the assembly's folder: where it says, unless that is outside, and else
/// beside the file that makes it, since its path is often that of the computer where it was written.
std::vector<fs::path> places_for(std::string_view name, const std::string& from) {
    std::string slashed(name);
    std::ranges::replace(slashed, '\\', '/');
    const fs::path folder = fs::path(from).parent_path();
    std::vector<fs::path> places;
    for (const fs::path& path : {folder / slashed, folder / fs::path(slashed).filename()}) {
        if (const fs::path place = path.lexically_normal();
            !place.empty() && place.is_relative() && *place.begin() != "..") {
            places.push_back(place);
        }
    }
    return places;
}

/// The ordinary file at a place in the folder, in any case of letters, unless a symbolic link takes it outside.
std::optional<fs::path> file_within(const fs::path& folder, const fs::path& place) {
    std::error_code error;
    fs::path path = folder;
    for (const fs::path& name : place) {
        fs::path next = path / name;
        for (fs::directory_iterator entry = fs::exists(next, error) ? fs::directory_iterator()
                                                                    : fs::directory_iterator(path, error);
             entry != fs::directory_iterator(); entry.increment(error)) {
            next = ascii_lower_case(entry->path().filename()) == ascii_lower_case(name) ? entry->path() : next;
        }
        path = fs::canonical(next, error);
        if (error || std::ranges::mismatch(folder, path).in1 != folder.end()) {
            return std::nullopt;
        }
    }
    return fs::is_regular_file(path, error) ? std::optional(path) : std::nullopt;
}

Result<> put_root_first(std::vector<UnpackedFile>& files) {
    std::set<const UnpackedFile*> parts;
    for (const UnpackedFile& file : files) {
        for (const std::string& name : referenced_names(file)) {
            parts.insert(find_part_file(files, name, file.path));
        }
    }
    std::vector<UnpackedFile*> roots;
    for (UnpackedFile& file : files) {
        if (!parts.contains(&file)) {
            roots.push_back(&file);
        }
    }
    if (roots.size() > 1) {
        return fail("",
                    fmt::format("the archive holds {} STEP files that are no part of another, such as {} and {}",
                                roots.size(), quoted_briefly(roots[0]->path), quoted_briefly(roots[1]->path)),
                    "unpack the one that you mean");
    }
    if (!roots.empty() && roots.front() != &files.front()) {
        std::swap(*roots.front(), files.front());
    }
    return {};
}

std::size_t room_beside(std::span<const UnpackedFile> files) {
    std::size_t room = max_step_bytes;
    for (const UnpackedFile& file : files) {
        room -= std::min(room, file.bytes.size());
    }
    return room;
}

/// Adds the file of that name from the folder, if it is there.
Result<> add_part_file(std::vector<UnpackedFile>& files, const fs::path& folder, const std::string& name,
                       const std::string& from) {
    for (const fs::path& place : places_for(name, from)) {
        const std::optional<fs::path> path = file_within(folder, place);
        if (!path) {
            continue;
        }
        if (std::error_code error;
            files.size() == most_part_files || fs::file_size(*path, error) > room_beside(files)) {
            return fail("", fmt::format("with its parts it is beyond the limit of {} MiB or {} files",
                                        max_step_bytes >> 20, most_part_files));
        }
        return read_file(*path, max_step_bytes)
            .and_then([&](const std::string& bytes) { return unpack_step(bytes, room_beside(files)); })
            .map([&](std::vector<UnpackedFile> part) {
                files.push_back({place.string(), std::move(part.front().bytes)});
            })
            .map_error([&](const Failure& failure) {
                return Failure{"", "its part " + place.string() + ": " + failure.cause, failure.remedy};
            });
    }
    return {};
}

} // namespace

bool is_step_source(const fs::path& path) {
    return has_step_extension(path) || lower_case_extension(path) == ".zip";
}

Result<std::string> gather_step(const fs::path& path) {
    const auto about_it = [&](const Failure& failure) { return fail(path.string(), failure.cause, failure.remedy); };
    Result<std::vector<UnpackedFile>> unpacked =
        read_file(path, max_step_bytes).and_then([](const std::string& bytes) { return unpack_step(bytes); });
    if (!unpacked) {
        return about_it(unpacked.error());
    }
    std::vector<UnpackedFile>& files = *unpacked;
    if (files.size() == 1) {
        files.front().path = is_step_name(path.filename().string()) ? path.filename().string() : "assembly.step";
    }
    std::error_code error;
    const fs::path folder = fs::canonical(fs::absolute(path).parent_path(), error);
    for (std::size_t i = 0; i < files.size() && !error; ++i) {
        const std::string from = files[i].path;
        for (const std::string& name : referenced_names(files[i])) {
            if (const Result<> added =
                    find_part_file(files, name, from) ? Result<>() : add_part_file(files, folder, name, from);
                !added) {
                return about_it(added.error());
            }
        }
    }
    if (files.size() == 1) {
        return std::move(files.front().bytes);
    }
    std::vector<ZipEntry> entries;
    entries.reserve(files.size());
    for (const UnpackedFile& file : files) {
        entries.push_back({file.path, file.bytes});
    }
    return to_zip(entries);
}

Result<std::vector<UnpackedFile>> unpack_step(std::string_view bytes, std::size_t room) {
    Result<std::vector<UnpackedFile>> files =
        is_zip(bytes) ? unzip(bytes, is_step_name, room) : std::vector<UnpackedFile>{{"", std::string(bytes)}};
    if (!files) {
        return files;
    }
    if (files->empty() || files->size() > most_part_files) {
        return fail("", files->empty() ? "the archive holds no STEP file"
                                       : fmt::format("the archive holds more than {} STEP files", most_part_files));
    }
    for (UnpackedFile& file : *files) {
        if (is_gzip(file.bytes)) {
            Result<std::string> plain = gunzip(file.bytes, room);
            if (!plain) {
                return fail(plain.error());
            }
            file.bytes = std::move(*plain);
        }
    }
    return (files->size() == 1 ? Result<>() : put_root_first(*files)).map([&] { return std::move(*files); });
}

const UnpackedFile* find_part_file(std::span<const UnpackedFile> files, std::string_view name,
                                   const std::string& from) {
    for (const fs::path& place : places_for(name, from)) {
        const std::string wanted = place.string();
        auto file = std::ranges::find(files, wanted, &UnpackedFile::path);
        if (file == files.end()) {
            file = std::ranges::find(files, ascii_lower_case(wanted),
                                     [](const UnpackedFile& it) { return ascii_lower_case(it.path); });
        }
        // An assembly may have the name of a part in another folder, but is no part of itself.
        if (file != files.end() && file->path != from) {
            return &*file;
        }
    }
    return nullptr;
}

} // namespace trihedra
