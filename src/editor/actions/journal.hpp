#pragma once

#include "document/packed_rows.hpp"
#include "editor/actions/recording.hpp"

namespace trihedra {

/// The steps that an editor has taken, for writing them as a sketch file.
class Journal {
public:
    void add(RecordedStep step) { recent_.push_back(std::move(step)); }
    std::size_t size() const { return lines_.size() + recent_.size(); }

    /// Frees most of the memory of the steps so far. It takes a while, so `add` does not.
    void pack();

    std::string to_json() const;

    /// Says why the steps alone do not give the part.
    void note_gap(std::string reason) { gap_ = std::move(reason); }
    const std::string& gap() const { return gap_; }

private:
    PackedRows lines_;
    std::vector<RecordedStep> recent_;
    bool has_span_ = false; ///< some step of the lines gives one
    std::string gap_;
};

} // namespace trihedra
