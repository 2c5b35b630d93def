#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace trihedra {

/// A list of byte strings that only grows. All but the last few are kept compressed, so that a history of steps that
/// are much alike takes next to no memory.
class PackedRows {
public:
    void add(std::string row);
    std::size_t size() const { return packed_ + recent_.size(); }

    /// From the one numbered `first` to the last.
    std::vector<std::string> rows(std::size_t first = 0) const;

private:
    struct Block {
        std::size_t end = 0;    ///< the number of the row after its last
        std::size_t length = 0; ///< in bytes, before compression
        std::string bytes;
    };

    void pack();

    std::vector<Block> blocks_;
    std::size_t packed_ = 0;
    std::vector<std::string> recent_;
    std::size_t recent_bytes_ = 0;
};

} // namespace trihedra
