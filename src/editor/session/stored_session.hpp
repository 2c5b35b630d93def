#pragma once

#include "document/log_format.hpp"
#include "editor/session/stroke_session.hpp"

#include <nlohmann/json_fwd.hpp>

namespace trihedra {

LooseInk stored_ink(const std::string& author, const Ink& ink);
/// Fits the stroke again; null if it gives no curve.
InkPtr revived_ink(const LooseInk& stored, int number);

/// All that a stroke session has in hand, as a document keeps it: its settings, its branches, its readings with the one
/// that was chosen, and its undo of strokes. No ink is read again, so what was shown is what a confirmation closes.
class StoredSession {
public:
    /// The session's loose ink is stored beside this, and only referred to.
    static nlohmann::json save(const StrokeSession& session);
    /// Throws a std::exception, with the session unchanged, on what `save` did not write.
    static void resume(StrokeSession& session, const nlohmann::json& saved, std::vector<InkPtr> loose_ink);

private:
    class Writer;
    class Reader;
};

} // namespace trihedra
