#include "exchange/unpack.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <zip.h>
#include <zlib.h>

namespace trihedra {
namespace {

using Block = std::array<char, 1 << 16>;

tl::unexpected<Failure> damaged_archive() {
    return fail("", "the compressed file is damaged or cut short", "copy it again");
}

/// False if there is no room.
bool append_block(std::string& bytes, const Block& block, std::size_t size, std::size_t& room) {
    if (size > room) {
        return false;
    }
    room -= size;
    bytes.append(block.data(), size);
    return true;
}

tl::unexpected<Failure> out_of_room() {
    return fail("", "unpacked, it is larger than the limit for a STEP file");
}

Result<std::string> read_entry(zip_t* archive, zip_uint64_t index, std::size_t& room) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive, index, 0), zip_fclose);
    if (!file) {
        return fail("", std::string("the ZIP archive cannot be unpacked (") + zip_strerror(archive) + ")",
                    "unpack it first");
    }
    std::string bytes;
    Block block{};
    for (zip_int64_t size = 0; (size = zip_fread(file.get(), block.data(), block.size())) != 0;) {
        if (size < 0) {
            return damaged_archive();
        }
        if (!append_block(bytes, block, size, room)) {
            return out_of_room();
        }
    }
    return bytes;
}

} // namespace

bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1f\x8b");
}

bool is_zip(std::string_view bytes) {
    return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6");
}

Result<std::string> gunzip(std::string_view bytes, std::size_t& room) {
    constexpr int with_gzip_header = 16 + MAX_WBITS;
    z_stream stream{};
    if (inflateInit2(&stream, with_gzip_header) != Z_OK) {
        return fail("", "there is not enough memory to unpack it");
    }
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string plain;
    Block block{};
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            return damaged_archive();
        }
        if (!append_block(plain, block, block.size() - stream.avail_out, room)) {
            return out_of_room();
        }
        // A file may have several members, one after the other.
        if (status == Z_STREAM_END &&
            (!is_gzip(bytes.substr(bytes.size() - stream.avail_in)) || inflateReset(&stream) != Z_OK)) {
            return plain;
        }
    }
}

Result<std::vector<UnpackedFile>> unzip(std::string_view bytes, const std::function<bool(std::string_view)>& wanted,
                                        std::size_t& room) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
        source ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr, zip_discard);
    if (!archive) {
        zip_source_free(source);
        return damaged_archive();
    }
    std::vector<UnpackedFile> files;
    const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(archive.get(), 0));
    for (zip_uint64_t index = 0; index < count; ++index) {
        const char* name = zip_get_name(archive.get(), index, ZIP_FL_ENC_GUESS);
        if (name == nullptr || (count > 1 && !wanted(name))) {
            continue;
        }
        Result<std::string> entry = read_entry(archive.get(), index, room);
        if (!entry) {
            return fail(entry.error());
        }
        files.push_back({name, std::move(*entry)});
        std::ranges::replace(files.back().path, '\\', '/');
    }
    return files;
}

} // namespace trihedra
