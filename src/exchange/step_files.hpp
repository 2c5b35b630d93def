// STEP as people bring it: compressed, or spread over several files. Nothing here runs Open CASCADE.
#pragma once

#include "exchange/unpack.hpp"

#include <filesystem>
#include <span>

namespace trihedra {

/// Of a STEP file, unpacked and with all the files of its parts.
inline constexpr std::size_t max_step_bytes = 512 << 20;

/// By its name: .step, .stp or .p21, also with .gz after it, or .stpZ or .zip.
bool is_step_source(const std::filesystem::path& path);

/// All that an import needs: the STEP file unpacked, or if it is an assembly whose parts lie in other files, a ZIP
/// archive of it and those. They are looked for only in its own folder and below. Missing ones are left to the reader.
Result<std::string> gather_step(const std::filesystem::path& path);

/// The STEP files in plain, gzipped or zipped bytes. The first is the one that no other refers to.
Result<std::vector<UnpackedFile>> unpack_step(std::string_view bytes, std::size_t room = max_step_bytes);

/// The file that the one at the path `from` refers to by that name; null if it is not among them.
const UnpackedFile* find_part_file(std::span<const UnpackedFile> files, std::string_view name, const std::string& from);

} // namespace trihedra
