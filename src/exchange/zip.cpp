#include "exchange/zip.hpp"

#include "exchange/little_endian.hpp"

#include <zlib.h>

#include <algorithm>
#include <limits>

namespace trihedra {
namespace {

constexpr std::size_t format_version = 20; ///< 2.0, the first with deflate
constexpr std::size_t first_of_january_1980 = 1 << 5 | 1;

Result<std::string> deflated(std::string_view bytes) {
    // Sizes and offsets have 32 bits.
    if (bytes.size() > std::numeric_limits<std::int32_t>::max()) {
        return fail("", "the mesh takes more than 2 GiB", "export STEP instead");
    }
    uLongf size = compressBound(bytes.size());
    std::string stream(size, '\0');
    if (compress(reinterpret_cast<Bytef*>(stream.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                 bytes.size()) != Z_OK) {
        return fail("", "there is not enough memory to compress the mesh");
    }
    // ZIP takes the stream without zlib's header and checksum.
    constexpr std::size_t header = 2;
    constexpr std::size_t checksum = 4;
    return stream.substr(header, size - header - checksum);
}

/// The fields that an entry's header and its record in the directory have in common.
std::string description(const ZipEntry& entry, std::size_t deflated_size) {
    std::string fields;
    append_16(fields, format_version);
    constexpr std::size_t path_is_utf8 = 1 << 11;
    append_16(fields, std::ranges::any_of(entry.path, [](char c) { return (c & 0x80) != 0; }) ? path_is_utf8 : 0);
    append_16(fields, Z_DEFLATED);
    append_16(fields, 0); // midnight
    append_16(fields, first_of_january_1980);
    append_32(fields, crc32_z(0, reinterpret_cast<const Bytef*>(entry.bytes.data()), entry.bytes.size()));
    append_32(fields, deflated_size);
    append_32(fields, entry.bytes.size());
    append_16(fields, entry.path.size());
    append_16(fields, 0); // no extra field
    return fields;
}

} // namespace

Result<std::string> to_zip(const std::vector<ZipEntry>& entries) {
    std::string archive;
    std::string directory;
    for (const ZipEntry& entry : entries) {
        const Result<std::string> data = deflated(entry.bytes);
        if (!data) {
            return fail(data.error());
        }
        const std::string fields = description(entry, data->size());
        directory += "PK\1\2";
        append_16(directory, format_version);
        directory.append(fields).append(10, '\0'); // no comment, the first disk, no attributes
        append_32(directory, archive.size());
        directory += entry.path;
        archive.append("PK\3\4").append(fields).append(entry.path).append(*data);
    }
    const std::size_t directory_offset = archive.size();
    archive.append(directory).append("PK\5\6").append(4, '\0'); // all on the first disk
    append_16(archive, entries.size());                         // on that disk
    append_16(archive, entries.size());                         // in all
    append_32(archive, directory.size());
    append_32(archive, directory_offset);
    append_16(archive, 0); // no comment
    return archive;
}

} // namespace trihedra
