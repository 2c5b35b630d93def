#include "document/packed_rows.hpp"

#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <new>

namespace trihedra {
namespace {

/// Deflate looks this far back, and takes well under a millisecond over it.
constexpr std::size_t block_bytes = 32 << 10;

/// Between buffers of our own that are large enough, zlib can only run out of memory.
std::string passed_through(int (*filter)(Bytef*, uLongf*, const Bytef*, uLong), std::string_view from, uLongf room) {
    std::string to(room, '\0');
    if (filter(reinterpret_cast<Bytef*>(to.data()), &room, reinterpret_cast<const Bytef*>(from.data()), from.size()) !=
        Z_OK) {
        throw std::bad_alloc();
    }
    to.resize(room);
    to.shrink_to_fit();
    return to;
}

int compress_quickly(Bytef* to, uLongf* room, const Bytef* from, uLong length) {
    return compress2(to, room, from, length, Z_BEST_SPEED);
}

} // namespace

void PackedRows::add(std::string row) {
    // Packing before adding, not after, leaves the newest row at hand for whoever follows the list.
    if (recent_bytes_ >= block_bytes) {
        pack();
    }
    recent_bytes_ += sizeof(std::size_t) + row.size();
    recent_.push_back(std::move(row));
}

std::vector<std::string> PackedRows::rows(std::size_t first) const {
    const auto from = std::ranges::upper_bound(blocks_, first, {}, &Block::end);
    std::size_t number = from == blocks_.begin() ? 0 : std::prev(from)->end;
    std::vector<std::string> rows;
    const auto offer = [&](std::string_view row) {
        if (number++ >= first) {
            rows.emplace_back(row);
        }
    };
    for (auto block = from; block != blocks_.end(); ++block) {
        const std::string plain = passed_through(uncompress, block->bytes, block->length);
        for (std::size_t at = 0, length = 0; at < plain.size(); at += sizeof length + length) {
            std::memcpy(&length, &plain[at], sizeof length);
            offer(std::string_view(plain).substr(at + sizeof length, length));
        }
    }
    std::ranges::for_each(recent_, offer);
    return rows;
}

void PackedRows::pack() {
    std::string plain;
    plain.reserve(recent_bytes_);
    for (const std::string& row : recent_) {
        const std::size_t length = row.size();
        plain.append(reinterpret_cast<const char*>(&length), sizeof length).append(row);
    }
    blocks_.push_back({size(), plain.size(), passed_through(compress_quickly, plain, compressBound(plain.size()))});
    packed_ = size();
    recent_.clear();
    recent_bytes_ = 0;
}

} // namespace trihedra
