#pragma once

#include "review/comments/comments.hpp"
#include "review/net/peer.hpp"

namespace trihedra {
struct Feature;
struct Snapshot;
} // namespace trihedra

namespace trihedra::review {

/// One message of an edition. Its bytes stay the same object for as long as they are unchanged.
struct Piece {
    enum class Readers { all, apps, browsers };

    std::string name;
    Message message;
    Readers readers = Readers::all;
    std::string person; ///< if it is for one only
};

/// All that a guest needs to see one snapshot, ending in its state. A guest is sent the pieces that it lacks, of the
/// newest edition only, so one that is late, back again or behind needs no backlog to catch up.
using Edition = std::vector<Piece>;

/// Makes editions, encoding again only what has changed.
class Printer {
public:
    std::shared_ptr<const Edition> print(const Snapshot& snapshot);

private:
    /// `make` is called only if `source` is not what the piece was last made from.
    void add(Piece piece, std::shared_ptr<const void> source, const std::function<Message()>& make);

    struct Printed {
        Message message;
        std::shared_ptr<const void> source;
    };

    std::map<std::string, Printed> last_, next_;
    Edition edition_;
    ThreadCache threads_;
    std::size_t count_ = 0;
};

} // namespace trihedra::review
