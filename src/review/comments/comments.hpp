#pragma once

#include "document/commands.hpp"
#include "review/protocol/room.hpp"

namespace trihedra {
struct BuiltPart;
class Model;
} // namespace trihedra

// Comments and markup. Each thread is one note in the document, outside anyone's undo.
namespace trihedra::review {

/// Every topic of notes that a review keeps starts so.
inline constexpr std::string_view own_topics = "review.";
inline constexpr std::string_view threads_topic = "review.threads";

struct Remark {
    std::string name;
    std::string by; ///< the person, whatever name they gave
    std::string text;
    std::int64_t time = 0; ///< seconds since 1970
};

/// A thread, where it lies on the part as that now is.
struct Thread {
    int number = 0; ///< from 1, never used again
    std::string face;
    Vec3 at = Vec3::Zero();
    bool attached = true; ///< if its face is gone, it stays where it was put
    View view;
    std::vector<Polyline3> markup;
    bool resolved = false;
    std::vector<Remark> remarks; ///< at least one, whose text may be empty if there is markup
};

/// Markup that lies on one face.
struct Run {
    std::string face;
    Polyline3 points;
};

struct Speaker {
    std::string person, name;
    Role role = Role::view;
};

// The commands, as docs/protocol.md gives them.
nlohmann::json start_thread(const std::string& face, const Vec3& at, const View& view, std::span<const Run> markup,
                            const std::string& text);
nlohmann::json reply_to(int thread, const std::string& text);
nlohmann::json resolve_thread(int thread, bool resolved);
nlohmann::json remove_thread(int thread);

/// A command that is refused changes nothing.
Result<> apply_comment(Model& model, const Speaker& speaker, const nlohmann::json& command);

/// In the order of their numbers. A note that is damaged is left out.
std::vector<Thread> threads_on(const BuiltPart& part, const Notes& notes);

/// Places the threads anew only when they or the part have changed.
class ThreadCache {
public:
    std::shared_ptr<const std::vector<Thread>> get(const std::shared_ptr<const BuiltPart>& part, const Notes& notes);

private:
    std::shared_ptr<const BuiltPart> part_;
    Notes notes_; ///< the threads alone
    std::shared_ptr<const std::vector<Thread>> threads_;
};

nlohmann::json thread_json(const Thread& thread);

} // namespace trihedra::review
