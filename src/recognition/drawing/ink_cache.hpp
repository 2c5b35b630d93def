#pragma once

#include "recognition/drawing/drawing.hpp"
#include "strokes/outline/read_outline.hpp"

#include <list>
#include <mutex>

namespace trihedra {

/// Values that are worked out once for each key. References to them last as long as the memo.
template <typename Key, typename Value>
class Memo {
public:
    template <typename Make>
    const Value& get(const Key& key, Make make) {
        const std::scoped_lock lock(mutex_);
        for (const auto& [known, value] : entries_) {
            if (known == key) {
                return value;
            }
        }
        return entries_.emplace_back(key, make()).second;
    }

private:
    std::mutex mutex_;
    std::list<std::pair<Key, Value>> entries_;
};

/// A stroke in seen space. Its runs number its pieces from 0.
struct SeenInk {
    Polyline3 points; ///< one for each sample; the spans of the pieces and the runs are of these
    std::vector<double> times;
    std::vector<Piece> pieces;
    std::vector<Run> runs;
};

struct InkCache {
    /// By the direction along which depth is lost, or zero, and by Drawing::error.
    Memo<std::pair<Vec3, double>, SeenInk> seen;
    /// Of the outlines that this stroke is the latest of: by their centre and their plane's axes.
    Memo<std::pair<Vec3, Mat3>, std::vector<OutlineReading>> outlines;
};

} // namespace trihedra
